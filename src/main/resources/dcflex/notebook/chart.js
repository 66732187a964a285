// Replaces a chart's picture by its interactive plot, shrunk to fit the window.
function (name, library, figure, addHandlers) {
  function upgrade(place) {
    const picture = place.firstElementChild;
    const {data, layout, config} = figure();
    const plot = place.appendChild(document.createElement("div"));
    plot.style.cssText = `position:absolute;top:0;left:0;transform-origin:0 0;width:${layout.width}px`;
    place.style.cssText = "position:relative;overflow:hidden";
    const fit = () => { plot.style.transform = `scale(${picture.clientWidth / layout.width || 1})`; };
    // The hidden picture keeps the plot's room, so that nothing on the page moves.
    window.dcflexPlotly.newPlot(plot, data, layout, config).then(() => {
      picture.style.visibility = "hidden";
      new ResizeObserver(fit).observe(picture);
      addHandlers(plot, window.dcflexPlotly);
    }, () => plot.remove());
  }
  function draw() {
    for (const place of document.querySelectorAll(`.${name}:not([data-drawn])`)) {
      place.dataset.drawn = "";
      // Text cannot be measured in a cell that JupyterLab has hidden, and far charts can wait.
      new IntersectionObserver((seen, observer) => {
        if (seen.some(entry => entry.isIntersecting)) { observer.disconnect(); upgrade(place); }
      }, {rootMargin: "100% 0px"}).observe(place);
    }
  }
  async function fetchFromJupyter(server) {
    const answer = await fetch(`${JSON.parse(server.textContent).baseUrl}kernelspecs/java/${library}`);
    if (!answer.ok) return;
    new Function("define", "module", await answer.text()).call(window);
    window.dcflexPlotly = window.Plotly;
    window.dcflexWaiting.splice(0).forEach(waiting => waiting());
  }
  if (window.dcflexPlotly) return setTimeout(draw);
  (window.dcflexWaiting ||= []).push(draw);
  const server = document.getElementById("jupyter-config-data");
  if (server) window.dcflexFetch ||= fetchFromJupyter(server).finally(() => delete window.dcflexFetch);
}
