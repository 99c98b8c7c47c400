"""Makes every form safe to send twice, to reload and to go back to, and keeps what could not be sent."""
