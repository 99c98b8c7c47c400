"""The price tests of error-trade policies. What differs between venues is in their rulebooks' data."""

from rulebooks.trades.judge import Judge
from rulebooks.trades.judgement import Judgement
from rulebooks.trades.trade import Trade, TradeError

__all__ = ["Judge", "Judgement", "Trade", "TradeError"]
