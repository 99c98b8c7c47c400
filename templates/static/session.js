// Warns before the session ends. It asks the server first, as another tab may have kept the session alive.
{
  const dialog = document.querySelector("dialog[data-session]");
  const go = dialog.querySelector("[data-go]");
  const WARNING = 120;
  const NOTICES = {
    idle: ["Are you still there?", "You will be signed out within two minutes, as there has been no activity.", "Stay signed in"],
    limit: ["Your session is about to end", "It has lasted as long as one can, and ends within two minutes. Sign in again to go on.", "Sign in again"],
    ended: ["You have been signed out", "A draft that was saved is kept, and opens with its form. To copy anything else that you typed, close this first.", "Sign in again"],
  };
  // By the wall clock, which unlike a timer goes on while the device sleeps.
  let endsAt = Date.now() + dialog.dataset.seconds * 1000;
  let askAt = endsAt - WARNING * 1000;
  let shown = "";

  const show = (notice) => {
    if (notice === shown) return;
    shown = notice;
    dialog.close(); // Opening it afresh makes a screen reader read the new words.
    if (!notice) return;
    [dialog.querySelector("h2").textContent, dialog.querySelector("p").textContent, go.textContent] = NOTICES[notice];
    dialog.showModal();
  };

  const ask = async (headers) => {
    askAt = Date.now() + 10000;
    const left = await fetch(dialog.dataset.session, { headers }).then((answer) => answer.json()).catch(() => null);
    if (left) endsAt = Date.now() + left.seconds * 1000;
    const seconds = (endsAt - Date.now()) / 1000;
    if (seconds > WARNING) askAt = endsAt - WARNING * 1000;
    if (left?.seconds === 0) askAt = Infinity;
    show(seconds > WARNING ? "" : seconds <= 0 ? "ended" : left?.extendable === false ? "limit" : "idle");
  };

  const stay = () => shown === "idle" && ask({});
  go.addEventListener("click", () => stay() || location.assign(`/sign-in/?next=${encodeURIComponent(location.pathname + location.search)}`));
  // Someone who dismisses the warning is plainly still there.
  dialog.addEventListener("cancel", stay);
  dialog.querySelector("[data-close]").addEventListener("click", () => stay() || dialog.close());
  setInterval(() => Date.now() >= askAt && ask({ "Duecourse-Background": "1" }), 1000);
}
