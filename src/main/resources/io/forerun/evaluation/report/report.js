// Fills the page from its data, and wires up the controls.
'use strict';

const FEATURED_MODELS = 3;
const PAIRS = [
  ['Noah − first successor', 'noah', 'first'],
  ['Noah − last successor', 'noah', 'last'],
  ['last − first successor', 'last', 'first'],
  ['first − second successor', 'first', 'second'],
];

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);

/** The models, best first. Charts begin with a few of them, as a dozen lines cannot be read. */
function rankedModels(best) {
  return data.models
    .map((model, index) => ({...model, ...data.series[index]}))
    .sort((a, b) => b.top1 - a.top1)
    .map((model, rank, all) => ({
      ...model,
      color: PALETTE[rank % PALETTE.length],
      featured: all.length <= 2 * FEATURED_MODELS || rank < FEATURED_MODELS ||
        ['last-successor', 'noah', best?.model].includes(model.model),
    }));
}

function showTiles({lru, best}) {
  const tiles = {
    'Hit rate': `${percent(lru.hitRate)} → ${percent(best.hitRate)}`,
    'Misses saved': percent(Math.max(0, 1 - best.misses.count / lru.misses.count), 0),
    'Prefetches wasted': percent(best.wasted.count / (best.used.count + best.late.count + best.wasted.count), 0),
    'Plain LRU to match': `${Number(best.lruFactorToMatch.toPrecision(3))}× as large`,
  };
  for (const [title, figure] of Object.entries(tiles)) {
    const tile = byId('tiles').appendChild(document.createElement('div'));
    tile.appendChild(document.createElement('dt')).textContent = title;
    tile.appendChild(document.createElement('dd')).textContent = figure;
  }
}

/** Draws a chart, and returns a function that draws it again with the legend as it is then. */
function draw(id, options) {
  const chart = echarts.init(byId(id), null, {renderer: 'svg'});
  const redraw = () => {
    const next = {animation: false, aria: {enabled: true}, textStyle: {fontFamily: 'system-ui, sans-serif'}, ...options()};
    const selected = chart.getOption()?.legend?.[0]?.selected;
    chart.setOption(selected ? {...next, legend: {...next.legend, selected}} : next);
  };
  redraw();
  new ResizeObserver(() => chart.resize()).observe(byId(id));
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
  return redraw;
}

function menu(id, labels, chosen) {
  byId(id).append(...labels.map((label) => new Option(label)));
  byId(id).selectedIndex = Math.max(0, chosen);
  return byId(id);
}

function showCaches(models, best) {
  const thresholds = [...new Set(data.cache.sizes[0].models.map((run) => run.threshold))];
  const threshold = menu('threshold', thresholds, thresholds.indexOf(best?.threshold));
  threshold.onchange = draw('cache', () => cacheChart(data.cache, models, thresholds[threshold.selectedIndex]));

  const tables = [...byId('runs').children];
  const size = menu('size', tables.map((table) => table.dataset.size), tables.findIndex((table) => !table.hidden));
  size.onchange = () => tables.forEach((table, index) => {
    table.hidden = index !== size.selectedIndex;
  });
}

function showFindings() {
  const typical = data.cache?.sizes[Math.floor(data.cache.sizes.length / 2)];
  const models = rankedModels(typical?.best);
  byId('findings').hidden = false;
  byId('accuracy').style.height = `${110 + 27 * models.length}px`;
  draw('accuracy', () => accuracyChart(data, models));
  draw('learning', () => learningChart(data, models));
  draw('memory', () => memoryChart(models));
  draw('calibration', () => calibrationChart(data, models));
  const pair = menu('pair', PAIRS.map(([label]) => label), 0);
  pair.onchange = draw('ranks', () => rankChart(data.busiestResources, PAIRS[pair.selectedIndex].slice(1)));
  if (typical) {
    showCaches(models, typical.best);
  } else {
    ['cache', 'runs'].forEach((id) => byId(id).closest('section').remove());
  }
  if (typical?.best) {
    showTiles(typical);
  }
}

if (data.scored > 0) {
  showFindings();
}
