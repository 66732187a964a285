// Unpacks plotly.js once for the page, then draws the charts that were waiting for it.
async function (packed) {
  if (!window.dcflexPlotly) {
    const bytes = Uint8Array.from(atob(packed), c => c.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    // Hiding "define" keeps it from registering with the classic notebook's RequireJS.
    new Function("define", "module", await new Response(unpacked).text()).call(window);
    window.dcflexPlotly = window.Plotly;
  }
  (window.dcflexWaiting || []).splice(0).forEach(draw => draw());
}
