"""Staff download papers of the earlier stories, so that the auditor's log of reads has something to show."""

from datetime import timedelta

from cases.access.readers import visible
from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.documents.downloads import download
from cases.documents.models import Document
from cases.readings.models import Via


@story("nfx")
def papers_are_read(exchange: Exchange) -> None:
    for days, who, via in ((3, "officer", Via.PAGE), (2, "secretary", Via.PAGE), (1, "officer2", Via.API)):
        reader, now = exchange.reader(who), exchange.ago(days).now
        papers = visible(reader, Document).filter(filed_at__lt=now).order_by("-filed_at", "title")
        for place, document in enumerate(papers[:3]):
            sent = download(reader, document.id, now + timedelta(minutes=7 * place), via)
            # Closing the response would end a request that never began, and with it the database's connection.
            if sent.file_to_stream:
                sent.file_to_stream.close()
