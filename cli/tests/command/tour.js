// Follows every link of a report and types some searches. Leaves the text of each view, and any fault, as JSON.
(async () => {
  const views = {}, faults = [], main = document.querySelector("main"), box = document.querySelector("input");
  addEventListener("error", (event) => faults.push(event.message));
  const after = (act) => new Promise((done) => (addEventListener("hashchange", done, { once: true }), act()));
  const note = (name) => {
    views[name] = main.textContent;
    if (document.querySelector("img, i, u") || document.scripts.length !== 3) faults.push(`markup in ${name}`);
    if (/undefined|\[object|NaN/.test(main.innerHTML)) faults.push(`a hole in ${name}`);
  };
  const links = () => [...document.querySelectorAll("a[href]")].map((link) => link.getAttribute("href"));
  const addresses = new Set(links());
  for (const address of addresses) {
    await after(() => location.assign(address));
    note(address);
    links().forEach((link) => addresses.add(link));
  }
  for (const query of ["<\/SCRIPT", "<b>", "<i>", "3", "<u>%&"]) {
    box.value = "";
    for (const key of query) await after(() => ((box.value += key), box.dispatchEvent(new Event("input"))));
    note(box.value);
  }
  const result = Object.assign(document.createElement("script"), { id: "tour", type: "application/json" });
  result.textContent = JSON.stringify({ views, faults }).replaceAll("\x3c", "\\u003c");
  document.body.append(result);
})();
