import { el } from "../dom.js";
import { compact, count, percent } from "../format.js";
import { colour, modelColour } from "../theme.js";

const POINT_SPACING = 32;

/** Each model's accuracy over the stream's life. Returns the element, and a way to update it. */
export function accuracyChart(visit) {
  const element = el("div", {
    class: "chart", role: "img", "aria-label": "Top-1 accuracy over time. The table below has the totals.",
  });
  let chart;
  let status;

  function draw() {
    if (element.clientWidth === 0) return;
    chart ??= echarts.init(element);
    chart.resize();
    chart.setOption(options(status, element.clientWidth / POINT_SPACING), { replaceMerge: "series" });
  }

  const sizes = new ResizeObserver(draw);
  sizes.observe(element);
  addEventListener("themechange", draw, { signal: visit.signal });
  visit.signal.addEventListener("abort", () => {
    sizes.disconnect();
    chart?.dispose();
  });
  return {
    element,
    update(next) {
      const changed = JSON.stringify(next.models) !== JSON.stringify(status?.models);
      status = next;
      if (changed && !visit.signal.aborted) draw();
    },
  };
}

/** Joins neighbouring spans where there is no room for all, since short ones are mostly noise. */
function coarse(curve, room) {
  const step = Math.ceil(curve.length / room);
  const points = [];
  let hits = 0;
  curve.forEach(({ scored, top1 }, i) => {
    hits += top1 * (scored - (curve[i - 1]?.scored ?? 0));
    if ((i + 1) % step === 0 || i === curve.length - 1) {
      points.push({ scored, top1: hits / (scored - (points.at(-1)?.scored ?? 0)) });
      hits = 0;
    }
  });
  return points;
}

function options(status, room) {
  const muted = colour("muted");
  const lineStyle = { color: colour("line") };
  const axis = (formatter, showMaxLabel) => ({
    type: "value", axisLabel: { color: muted, formatter, hideOverlap: true, showMaxLabel },
    axisLine: { lineStyle }, axisTick: { show: false }, splitLine: { lineStyle },
  });
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { left: 4, right: 20, top: 12, bottom: 36, containLabel: true },
    legend: {
      type: "scroll", bottom: 0, icon: "circle", itemWidth: 9, itemGap: 16,
      textStyle: { color: colour("text") }, pageTextStyle: { color: muted }, pageIconColor: muted,
    },
    // Drawn on the canvas: the usual tooltip is markup with inline styles.
    tooltip: {
      trigger: "axis", renderMode: "richText", confine: true, order: "valueDesc", valueFormatter: percent,
      backgroundColor: colour("surface"), borderColor: lineStyle.color, textStyle: { color: colour("text") },
    },
    xAxis: {
      ...axis(compact, false), max: "dataMax", splitLine: { show: false },
      axisPointer: { label: { formatter: ({ value }) => `${count(value)} events scored` } },
    },
    yAxis: { ...axis((share) => `${Math.round(100 * share)}%`), scale: true },
    series: status.models.map((model, index) => {
      // A model that was added later starts later.
      const start = Math.max(0, status.scored - model.scored);
      const isDefault = model.model === status.defaultModel;
      return {
        type: "line", id: model.model, name: model.model, color: colour(modelColour(index)),
        data: coarse(model.curve, room).map(({ scored, top1 }) => [start + scored, top1]),
        showSymbol: model.curve.length < 3, lineStyle: { width: isDefault ? 3 : 1.5 }, z: isDefault ? 4 : 3,
      };
    }),
  };
}
