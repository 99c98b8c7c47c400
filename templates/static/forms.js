// An action's form works without this. It saves the draft, files too, as it is typed, and reads a time back in words.
{
  const form = document.querySelector("form[data-draft]");
  const status = form.querySelector("[data-saved]");
  const picker = form.querySelector("input[type=file]");
  const edits = form.elements.edits;
  const EVERY = 2000;
  // A browser carries no more than 64 KiB for a page that is closing.
  const PARTING_BYTES = 60000;
  const SAYS = {
    unsaved: "Not saved yet.",
    files: "Not saved yet: the files are being sent.",
    saved: "Draft saved. It has not been sent, and only you can see it.",
    behind: "This form was also changed in another tab or on another device. That draft is kept, and this one is saved beside it. Press Save draft to see both.",
    entered: "This form has been sent already, and these changes are not saved. Press Save draft to keep them.",
    failed: "The draft could not be saved. Keep this page open, and try Save draft.",
  };
  const refused = new Map(); // A file that was not kept, and why. It stays chosen, so the form cannot go without it.
  let saved = 0, timer, retry, busy = false, failed = false, submitted = false;

  const unsaved = () => !submitted && saved < +edits.value;
  const newFiles = () => [...(picker?.files ?? [])].filter((file) => !refused.has(file));
  const say = (text, wrong = false) => {
    if (status.textContent !== text) status.textContent = text;
    status.classList.toggle("problem", wrong);
  };
  const contents = (files) => {
    const data = new FormData(form);
    data.delete("attachments.new");
    for (const file of files) data.append("attachments.new", file);
    data.set("step", "autosave");
    return data;
  };
  const bytes = (data) => [...data].reduce((sum, [name, value]) => sum + name.length + new Blob([value]).size + 100, 0);

  const post = async (data) => {
    const keepalive = bytes(data) < PARTING_BYTES / 2 || (document.hidden && bytes(data) < PARTING_BYTES);
    const response = await fetch(form.getAttribute("action"), { method: "POST", body: data, keepalive });
    if (response.status === 204) return { files: [] };
    const answer = await response.json();
    if (!answer.files && !answer.entered) throw new Error("Not saved");
    return answer;
  };

  // A kept file moves from the picker to the list above it.
  const listFiles = (sent, outcomes) => {
    outcomes.forEach(({ html, problem }, index) => (html ? picker.insertAdjacentHTML("beforebegin", html) : refused.set(sent[index], problem)));
    const left = new DataTransfer();
    for (const file of picker.files) if (!sent.includes(file) || refused.has(file)) left.items.add(file);
    picker.files = left.files;
  };

  const save = async () => {
    timer = clearTimeout(timer);
    clearTimeout(retry);
    if (busy || !unsaved()) return;
    busy = true;
    const version = +edits.value, files = newFiles();
    const answer = await post(contents(files)).catch(() => null);
    busy = false;
    failed = !answer;
    if (submitted) return;
    if (!answer || answer.entered) {
      if (failed) retry = setTimeout(save, 5 * EVERY);
      return say(failed ? SAYS.failed : SAYS.entered, true);
    }
    saved = version;
    if (!form.querySelector("[value=discard]")) {
      const discard = { className: "link", name: "step", value: "discard", textContent: "Discard the draft" };
      form.querySelector("button[value=save]").after(Object.assign(document.createElement("button"), discard));
    }
    if (files.length) {
      listFiles(files, answer.files);
      // Text that was saved while the files were on their way did not name them.
      edits.value++;
      return save();
    }
    if (unsaved()) return void (timer ??= setTimeout(save, EVERY));
    const problems = [...(picker?.files ?? [])].map((file) => refused.get(file)).join(" ");
    if (problems) say(`Draft saved, but not every file. ${problems}`, true);
    else say(answer.behind ? SAYS.behind : SAYS.saved, answer.behind);
  };

  form.addEventListener("input", (event) => {
    if (!event.target.name) return;
    submitted = false;
    edits.value++;
    if (!failed) say(newFiles().length ? SAYS.files : SAYS.unsaved);
    if (event.target === picker) save();
    else timer ??= setTimeout(save, EVERY);
  });
  form.addEventListener("submit", () => {
    submitted = true;
    edits.value++;
  });

  // A phone may end a hidden page without another word, so the text goes now, even past a save that is on its way.
  const part = () => unsaved() && (busy || newFiles().length ? post(contents([])).catch(() => null) : save());
  document.addEventListener("visibilitychange", () => document.hidden && part());
  addEventListener("pagehide", part);
  addEventListener("beforeunload", (event) => {
    if (!unsaved() || !(failed || newFiles().length || bytes(contents([])) >= PARTING_BYTES)) return;
    event.preventDefault();
    save();
  });
  // Back can bring this page out of memory as it was before it was sent.
  addEventListener("pageshow", (event) => event.persisted && submitted && location.reload());

  // The device's own clock may be wrong.
  const drift = Date.parse(form.dataset.now) - Date.now();
  const wallClock = (zone) => Date.parse(`${new Date(Date.now() + drift).toLocaleString("sv", { timeZone: zone }).replace(" ", "T")}Z`);
  const ago = (minutes) => {
    const [size, unit] = Math.abs(minutes) < 120 ? [1, "minute"] : Math.abs(minutes) < 2880 ? [60, "hour"] : [1440, "day"];
    return new Intl.RelativeTimeFormat("en", { numeric: "auto" }).format(Math.round(minutes / size), unit);
  };
  for (const note of form.querySelectorAll("[data-understood]")) {
    const name = note.dataset.understood, advice = note.textContent;
    const readBack = () => {
      const day = form.elements[name].value, time = form.elements[`${name}.time`].value;
      const zone = ("zoned" in note.dataset && form.elements.zone.value) || form.dataset.zone;
      const typed = Date.parse(`${day}T${time}Z`);
      if (!day || !time || Number.isNaN(typed)) return void (note.textContent = advice);
      const date = new Date(typed).toLocaleDateString("en-GB", { dateStyle: "full", timeZone: "UTC" }).replace(",", "");
      const place = zone.split("/").pop().replaceAll("_", " ");
      note.textContent = `Understood as ${date}, ${time}, ${place} time: ${ago((typed - wallClock(zone)) / 60000)}.`;
    };
    form.addEventListener("input", readBack);
    setInterval(readBack, 30000);
    readBack();
  }
}
