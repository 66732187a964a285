// Loads plotly.js on the pages that have charts. A script element works from a file too, where fetch does not.
(() => {
  const library = new URL("plotly.js", document.currentScript.src);
  addEventListener("DOMContentLoaded", () => {
    if (!window.dcflexWaiting) return;
    const script = Object.assign(document.createElement("script"), {src: library});
    script.onload = () => {
      window.dcflexPlotly = window.Plotly;
      window.dcflexWaiting.splice(0).forEach(draw => draw());
    };
    document.head.append(script);
  });
})();
