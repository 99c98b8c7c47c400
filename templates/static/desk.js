// Keeps the trade desk current. The clocks count from the server's figures, so a wrong clock here does no harm.
const desk = document.querySelector("[data-desk]");
const CLOCKS = "[data-left], [data-waited]";
let fetchedAt = performance.now();

const stopwatch = (seconds) => {
  const [hours, minutes, rest] = [seconds / 3600, (seconds % 3600) / 60, seconds % 60].map(Math.floor);
  const two = (number) => String(number).padStart(2, "0");
  return hours ? `${hours}:${two(minutes)}:${two(rest)}` : `${minutes}:${two(rest)}`;
};

const tick = () => {
  const elapsed = Math.floor((performance.now() - fetchedAt) / 1000);
  for (const clock of desk.querySelectorAll(CLOCKS)) {
    const left = clock.dataset.left - elapsed;
    clock.textContent = "left" in clock.dataset
      ? `${stopwatch(Math.abs(left))} ${left < 0 ? "over" : "left"}`
      : stopwatch(Number(clock.dataset.waited) + elapsed);
  }
};

const withoutClocks = (element) => {
  const copy = element.cloneNode(true);
  copy.querySelectorAll(CLOCKS).forEach((clock) => clock.remove());
  return copy.innerHTML;
};

const refresh = async () => {
  const headers = { "Duecourse-Background": "1" }; // So that it does not keep the session alive.
  const response = await fetch(location.href, { headers, signal: AbortSignal.timeout(10000) }).catch(() => null);
  const text = response?.ok ? await response.text().catch(() => "") : "";
  const page = new DOMParser().parseFromString(text, "text/html");
  const fresh = page.querySelector("[data-desk]");
  document.querySelector("[data-stale]").hidden = Boolean(fresh);
  if (fresh) {
    if (withoutClocks(fresh) === withoutClocks(desk)) {
      const clocks = fresh.querySelectorAll(CLOCKS);
      desk.querySelectorAll(CLOCKS).forEach((clock, at) => Object.assign(clock.dataset, clocks[at].dataset));
    } else {
      // Someone working by keyboard keeps their place.
      const focused = desk.contains(document.activeElement) && document.activeElement.getAttribute("href");
      desk.replaceChildren(...fresh.childNodes);
      [...desk.querySelectorAll("a")].find((link) => link.getAttribute("href") === focused)?.focus();
      document.querySelector("[data-count]").textContent = page.querySelector("[data-count]").textContent;
    }
    fetchedAt = performance.now();
    tick();
  }
  setTimeout(refresh, 2000);
};

setInterval(tick, 500);
setTimeout(refresh, 2000);
