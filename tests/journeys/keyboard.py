"""Someone who has no mouse goes through a page with the Tab key."""

WATCH = """() => {
    const shown = e => e.checkVisibility({visibilityProperty: true}) && !e.matches(":disabled, [tabindex='-1']");
    const controls = [...document.querySelectorAll("a[href], button, input, select, textarea, summary")].filter(shown);
    const name = e => e.outerHTML.slice(0, 120), place = e => e.getClientRects()[0];
    const block = e => e.closest(".card, nav, .bar, main"), faults = [], reached = new Set();
    let last;
    window.step = () => {
        const e = document.activeElement;
        if (e === document.body || (e !== last && reached.has(e))) return false;
        if (e === last) return true;  // A date has a stop for each of its parts.
        const fault = what => faults.push(`${what}: ${name(e)}`);
        const style = getComputedStyle(e), box = place(e), before = last && place(last);
        if (style.outlineStyle === "none" || parseFloat(style.outlineWidth) < 2) fault("No ring");
        if (box.width < 4 || box.height < 4 || box.bottom < 0 || box.top > innerHeight) fault("Unseen");
        if (last && last.compareDocumentPosition(e) & Node.DOCUMENT_POSITION_PRECEDING) fault("Out of order");
        const beside = last && block(last) === block(e) && !e.closest(".many");
        if (beside && box.bottom <= before.top && box.left <= before.left) fault("The focus jumps back");
        reached.add(last = e);
        return true;
    };
    const grouped = e => e.type === "radio" && [...reached].some(other => other.name === e.name);
    const missed = () => controls.filter(e => !reached.has(e) && !grouped(e));
    window.faults = () => [...faults, ...missed().map(e => `Missed: ${name(e)}`)];
}"""
SKIPPED = "document.activeElement.matches('main, main *') && location.hash === '#main'"
MOST_STOPS = 1000


def keyboard_faults(page):
    """Of a page that has just been loaded: its stops, their order and rings, and the link that skips the header."""
    page.evaluate(WATCH)
    if page.locator("[autofocus]").count():  # The page puts the focus in its form, so start again from the top.
        page.locator("[autofocus]:focus").wait_for()
        page.locator(".skip").focus()
    else:
        page.keyboard.press("Tab")
    faults = [] if page.locator(".skip:focus").count() else ["The first stop is not the skip link"]
    for _ in range(MOST_STOPS):
        if not page.evaluate("step()"):
            break
        page.keyboard.press("Tab")
    else:
        faults.append("The focus is trapped")
    faults += page.evaluate("faults()")
    page.locator(".skip").press("Enter")
    return faults if page.evaluate(SKIPPED) else [*faults, "The skip link does not lead to the content"]
