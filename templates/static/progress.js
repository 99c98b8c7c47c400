// Moves an import's progress bar, and shows the outcome once there is one.
const follow = async () => {
  const headers = { "Duecourse-Background": "1" }; // So that it does not keep the session alive.
  const response = await fetch(location.href, { headers, signal: AbortSignal.timeout(10000) }).catch(() => null);
  const text = response?.ok ? await response.text().catch(() => "") : "";
  if (text) {
    const fresh = new DOMParser().parseFromString(text, "text/html").querySelector("[data-progress]");
    if (!fresh) return location.reload();
    document.querySelector("[data-progress] progress").value = fresh.querySelector("progress").value;
    document.querySelector("[data-progress] label").textContent = fresh.querySelector("label").textContent;
  }
  setTimeout(follow, 1000);
};

setTimeout(follow, 1000);
