"""Notices any statement that changes the database."""

import re
from contextlib import contextmanager

from django.db import connection

WRITE = re.compile(r'\s*(?:INSERT (?:OR \w+ )?INTO|UPDATE|DELETE FROM) "(\w+)"')


@contextmanager
def tables_written():
    tables = set()

    def watch(execute, sql, *rest):
        if found := WRITE.match(sql):
            tables.add(found[1])
        return execute(sql, *rest)

    with connection.execute_wrapper(watch):
        yield tables
