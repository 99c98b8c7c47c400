"""Picks the test that a venue's rules give a trade, and the figures in force when it was made."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from decimal import localcontext

from rulebooks.contracts import Catalogue, Contract, shipped
from rulebooks.counting import LAST_YEAR
from rulebooks.schema import Rulebook
from rulebooks.trade_rules import RangeRules, TradeRules
from rulebooks.trades.bands import against_band, against_formula, against_limits
from rulebooks.trades.books import NEEDED, against_book
from rulebooks.trades.judgement import Judgement
from rulebooks.trades.products import Product, Products
from rulebooks.trades.tables import ANY, Amendment, Band, Entry, RangeTable, Row, column_title, shipped_rows
from rulebooks.trades.timing import timing
from rulebooks.trades.trade import KINDS, PRECISION, Trade, TradeError
from rulebooks.wording import listed

# By key, what a contract was until each time that it was amended, oldest first.
Former = Mapping[str, Sequence[tuple[datetime, Contract]]]
LATEST = datetime(LAST_YEAR, 1, 1, tzinfo=UTC)


def _inputs(rules: TradeRules, kind: str) -> set[str]:
    limits = {"lower_limit", "upper_limit"} if rules.daily_limits else set()
    if kind == "option" and rules.option_book:
        return {"reference", *NEEDED, *limits}
    if rules.ranges is None or (kind == "option" and not rules.option_formula):
        return limits
    further = {"delta", "tick"} if kind == "option" else set()
    return {"reference", "range", *further, *limits, *(["side"] if rules.ranges.beyond == "adjust" else [])}


class Judge:
    def __init__(
        self,
        book: Rulebook,
        catalogue: Catalogue | None = None,
        amendments: Iterable[Amendment] = (),
        former: Former | None = None,
    ) -> None:
        self.book = book
        self.table = RangeTable(book.tz, amendments)
        self.catalogue = shipped(book.contracts) if catalogue is None else catalogue
        self._former = former or {}
        self._rules = [book.trades, *(later.trades for _, later in book.amended)]
        tables = [shipped_rows(rules.ranges.table) for rules in self._rules if rules.ranges and rules.ranges.table]
        self._products = Products(self.catalogue, {key: row for table in tables for key, row in table.items()})
        self._known: dict[tuple[str, str], Product | TradeError] = {}

    @property
    def lists_products(self) -> bool:
        """If not, any name is taken for a contract."""
        return not self._products.takes_any_name

    def identify(self, text: str, kind: str = "") -> Product:
        # A file repeats its contracts, and finding what a wrong name is near to is slow.
        if (text, kind) not in self._known:
            try:
                self._known[text, kind] = self._products.identify(text, kind)
            except TradeError as error:
                self._known[text, kind] = error
        found = self._known[text, kind]
        if isinstance(found, TradeError):
            raise TradeError(str(found), found.field)
        return found

    def suggestions(self) -> list[tuple[str, str]]:
        return list(self._products.suggestions())

    def inputs(self, kind: str = "") -> set[str]:
        """The fields of a trade that the price test can use, beyond its contract, price, kind and tenor."""
        return {name for rules in self._rules for each in ([kind] if kind else KINDS) for name in _inputs(rules, each)}

    def rules_at(self, moment: datetime) -> TradeRules:
        return self.book.in_force(moment.astimezone(self.book.tz).date()).trades

    def rows(self, rules: RangeRules) -> Mapping[str, Row]:
        if rules.table:
            return shipped_rows(rules.table)
        return {contract.key: Row.of(contract) for contract in self.catalogue if contract.kind != "option"}

    def judge(self, trade: Trade, now: datetime = LATEST) -> Judgement:
        """A trade that has no time is judged by the table in force `now`."""
        trade.check()
        product = self.identify(trade.contract, trade.kind)
        times = timing(self.book, trade.executed, trade.requested)
        with localcontext(prec=PRECISION):
            found = self._test(trade, product, times.executed or times.requested or now)
        untimed = [] if times.executed else ["No time of execution is given, so the trade is taken to be a new one."]
        return found.between([], [*times.steps, *untimed], timely=times.timely)

    def _test(self, trade: Trade, product: Product, moment: datetime) -> Judgement:
        rules, option = self.rules_at(moment), product.kind == "option"
        if rules.daily_limits and (busted := against_limits(trade, rules.daily_limits)):
            return busted
        if option and rules.option_book:
            return against_book(trade, rules.option_book)
        if rules.ranges is None or (option and not rules.option_formula):
            lack = "An option has no range" if rules.ranges else "This venue sets no ranges"
            step = f"{lack}, so the trade can be reviewed at any price{self.book.citing(rules.cite)}."
            return Judgement(finding="reviewable", reference=trade.reference, steps=(step,))
        contract = self._as_it_was(product.contract, moment)
        band, steps = self._band(trade, product, contract, rules.ranges, moment)
        if band is None:
            return Judgement(finding="no_range", reference=trade.reference, steps=tuple(steps))
        if option and rules.option_formula:
            tick = (contract.tick if contract and contract.kind == "option" else None) or trade.tick
            if trade.tick not in (None, tick):
                steps.append(f"The option's listed tick is used, not the {trade.tick:f} given.")
            return against_formula(trade, band, tick, rules.option_formula, rules.ranges).between(steps, [])
        return against_band(trade, band, rules.ranges).between(steps, [])

    def _as_it_was(self, contract: Contract | None, moment: datetime) -> Contract | None:
        former = self._former.get(contract.key, ()) if contract else ()
        return next((was for until, was in former if moment < until), contract)

    def _band(
        self, trade: Trade, product: Product, contract: Contract | None, rules: RangeRules, moment: datetime
    ) -> tuple[Band | None, list[str]]:
        if rules.table:
            group = (contract.underlying_range_group or contract.range_group) if contract else product.key
            row = shipped_rows(rules.table).get(group)
        else:
            row = Row.of(contract) if contract else None
        tenor = trade.tenor or "month"
        column = row.column(tenor, product.kind == "spread") if row else None
        if row is None:
            what, entry = product.name, Entry(None, "it is in no range group")
        elif column is None:
            covered = listed(map(column_title, row.cells))
            what, entry = f"{row.label} ({tenor})", Entry(None, f"the table has only {covered}")
        else:
            what = row.label if column == ANY else f"{row.label} ({column_title(column)})"
            entry = self.table.entry(rules, row, column, moment)
        if entry.band is None:
            lack = f"No range is known for {what}: {entry.source} ({rules.cite})."
            if trade.range is None:
                return None, [lack, "Market operations must supply the range."]
            whose = "the future's" if product.kind == "option" else "the"
            return Band(trade.range, trade.range), [lack, f"Staff supplied {whose} range: {trade.range:f}."]
        steps = [
            f"The {rules.title} for {what} is {entry.band} ({', '.join(filter(None, [rules.cite, entry.source]))})."
        ]
        if row and row.note and not entry.amended and entry.band.above == entry.band.below:
            steps.append(f"Note: {row.note.removesuffix('.')}.")
        if trade.range is not None:
            steps.append(f"The table has a range, so the {trade.range:f} supplied is not used.")
        return entry.band, steps
