"""A handler for aiosmtpd that keeps each message in a Maildir."""

import asyncio
from pathlib import Path

from aiosmtpd.handlers import Mailbox


class Forgetful(Mailbox):
    """Once a file named `stall` is in its folder, it keeps the next message, removes the file, and never says so."""

    async def handle_DATA(self, server, session, envelope):
        answer = await super().handle_DATA(server, session, envelope)
        if (stall := Path(self.mail_dir, "stall")).exists():
            stall.unlink()
            await asyncio.Event().wait()
        return answer


class Slow(Mailbox):
    """It takes five seconds over each message."""

    async def handle_DATA(self, server, session, envelope):
        await asyncio.sleep(5)
        return await super().handle_DATA(server, session, envelope)
