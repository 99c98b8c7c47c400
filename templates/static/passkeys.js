// Has the browser make or use a passkey, and sends its answer with the form.
{
  const form = document.querySelector("form[data-passkey]");
  const problem = form.querySelector("[data-problem]");
  const options = JSON.parse(document.getElementById("passkey-options").textContent);
  const making = form.dataset.passkey === "create";
  // One that the device can find by itself also works without a password.
  if (making) options.publicKey.authenticatorSelection.residentKey = "preferred";

  const explain = (error) => {
    if (!window.PublicKeyCredential || error.name === "SecurityError") {
      return "Passkeys need a recent browser, and a site that is reached by https or as localhost. Choose another way.";
    }
    return error.name === "InvalidStateError"
      ? "That device already holds a passkey for your account."
      : "No passkey was given: it was cancelled, or took too long. Try again, or choose another way.";
  };

  let asking = false;
  addEventListener("pageshow", () => { asking = false; });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (asking) return; // A second request would cancel the first.
    asking = true;
    try {
      form.elements.credential.value = JSON.stringify(await webauthnJSON[making ? "create" : "get"](options));
      form.submit();
    } catch (error) {
      problem.replaceChildren(Object.assign(document.createElement("p"), { className: "notice error", role: "alert", tabIndex: -1, textContent: explain(error) }));
      problem.firstChild.focus();
      asking = false;
    }
  });
}
