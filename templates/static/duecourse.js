// Every page works without this. It saves drafts as they are typed, narrows long lists of choices, and closes the menu.
for (const form of document.querySelectorAll("form[data-draft]")) {
  const status = form.querySelector("[data-saved]");
  let timer;
  const save = async () => {
    const data = new FormData(form);
    data.delete("attachments.new");
    data.set("step", "autosave");
    const response = await fetch(form.action, { method: "POST", body: data }).catch(() => null);
    status.textContent = response?.status === 204
      ? "Draft saved. It has not been sent, and only you can see it."
      : "The draft could not be saved. Keep this page open, and try Save draft.";
  };
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(save, 3000);
  });
  form.addEventListener("submit", () => clearTimeout(timer));
}

for (const list of document.querySelectorAll(".many")) {
  if (list.children.length < 8) continue;
  const box = Object.assign(document.createElement("input"), { type: "search", placeholder: "Find a name" });
  box.setAttribute("aria-label", `Find a name in: ${list.closest("fieldset").querySelector("legend").textContent}`);
  box.addEventListener("input", () => {
    for (const label of list.children) {
      label.hidden = !label.control.checked && !label.textContent.toLowerCase().includes(box.value.toLowerCase());
    }
  });
  list.before(box);
}

for (const menu of document.querySelectorAll(".more")) {
  for (const sort of ["click", "keyup"]) {
    document.addEventListener(sort, (event) => { if (!menu.contains(event.target)) menu.open = false; });
  }
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });
}
