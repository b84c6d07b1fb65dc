// The report's charts. Each function turns the data into options for ECharts.
'use strict';

const PALETTE = [
  '#2f6fe4', '#e8833a', '#1fa187', '#c2449b', '#8a63d2', '#c9a400', '#d9534f',
  '#3aaed8', '#6b9e3a', '#9c6644', '#e57fa4', '#5c7c99', '#98a33b',
];

const themed = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const percent = (share, places = 1) => `${(100 * share).toFixed(places)}%`;
const count = (number) => Math.round(number).toLocaleString('en-US');
const escaped = echarts.format.encodeHTML;

function bytes(number) {
  const power = Math.min(4, Math.max(0, Math.floor(Math.log2(number) / 10)));
  return `${Number((number / 1024 ** power).toPrecision(3))} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

function axis(name, formatter, more) {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 30,
    nameTextStyle: {color: themed('muted')},
    axisLabel: {color: themed('muted'), formatter, hideOverlap: true},
    axisLine: {show: false},
    axisTick: {show: false},
    splitLine: {lineStyle: {color: themed('line')}},
    ...more,
  };
}

const shareAxis = (name, more) => axis(name, (share) => `${Number((100 * share).toFixed(1))}%`, more);
const upright = {nameGap: 46};

function legend(models) {
  return {
    type: 'scroll',
    top: 0,
    icon: 'roundRect',
    itemWidth: 12,
    itemHeight: 6,
    textStyle: {color: themed('text')},
    pageTextStyle: {color: themed('muted')},
    inactiveColor: `${themed('muted')}88`,
    selected: Object.fromEntries(models.map((model) => [model.model, model.featured])),
  };
}

const guide = (color) => ({type: 'line', symbol: 'none', silent: true, lineStyle: {color, type: 'dashed', width: 1}});

function accuracyChart(data, models) {
  const mark = (name, share, distance) => ({
    xAxis: share,
    label: {formatter: `${name} ${percent(share)}`, position: 'start', distance, color: themed('muted')},
  });
  const bars = {type: 'bar', barWidth: 18};
  return {
    grid: {left: 16, right: 44, top: 64, bottom: 4, containLabel: true},
    legend: {...legend([]), left: 0, data: ['top 1', 'top 3']},
    tooltip: {trigger: 'axis', axisPointer: {type: 'shadow'}, valueFormatter: (share) => percent(share, 2)},
    xAxis: shareAxis('', {min: 0, max: 1}),
    yAxis: axis('', undefined, {
      type: 'category',
      inverse: true,
      data: models.map((model) => model.model),
      axisLabel: {color: themed('text'), interval: 0},
    }),
    series: [
      {
        ...bars,
        name: 'top 1',
        z: 3,
        color: themed('accent'),
        data: models.map((model) => ({
          value: model.top1,
          label: model.top1 < 0.08 ? {position: 'right', color: themed('text')} : {},
        })),
        label: {show: true, position: 'insideRight', color: themed('card'), formatter: (bar) => percent(bar.value)},
      },
      {
        ...bars,
        name: 'top 3',
        barGap: '-100%',
        color: themed('soft'),
        data: models.map((model) => model.top3),
        markLine: {
          ...guide(themed('muted')),
          precision: 4,
          data: [mark('bound', data.bound, 22), mark('optimal pairing', data.optimalPairing, 4)],
        },
      },
    ],
  };
}

function learningChart(data, models) {
  return {
    grid: {left: 62, right: 28, top: 44, bottom: 46},
    legend: legend(models),
    tooltip: {trigger: 'axis', order: 'valueDesc', valueFormatter: (share) => percent(share)},
    xAxis: axis('scored events', count, {max: data.scored, splitLine: {show: false}, axisPointer: {label: {precision: 0}}}),
    yAxis: shareAxis('top 1', {...upright, scale: true}),
    series: models.map((model) => ({
      type: 'line',
      name: model.model,
      color: model.color,
      showSymbol: model.curve.length < 4,
      data: model.curve.map((point) => [point.scored, point.top1]),
    })),
  };
}

function memoryChart(models) {
  const place = (model) => [model.bytesPerResource, model.top1];
  const unbeaten = models.filter((model) =>
    !models.some((other) => other.bytesPerResource <= model.bytesPerResource && other.top1 > model.top1));
  const crowded = (model) => models.some((other) => Math.abs(other.top1 - model.top1) < 0.03 &&
    other.bytesPerResource > model.bytesPerResource && other.bytesPerResource < 3 * model.bytesPerResource);
  const labelSide = (model) => (!crowded(model) ? 'right' : models.indexOf(model) % 2 ? 'bottom' : 'top');
  const doublings = models.map((model) => Math.log2(model.bytesPerResource));
  const [min, max] = [2 ** Math.floor(Math.min(...doublings) - 0.2), 2 ** Math.ceil(Math.max(...doublings) + 0.5)];
  return {
    grid: {left: 62, right: 40, top: 20, bottom: 46},
    tooltip: {formatter: (dot) => `${escaped(dot.name)}<br>${percent(dot.value[1])} in ${bytes(dot.value[0])} a resource`},
    xAxis: axis('bytes a resource', count, {type: 'log', logBase: 2, min, max}),
    yAxis: shareAxis('top 1', {...upright, scale: true}),
    series: [
      {...guide(themed('muted')), data: unbeaten.map(place)},
      {
        type: 'scatter',
        symbolSize: 12,
        label: {show: true, formatter: '{b}', color: themed('text'), fontSize: 11},
        labelLayout: {hideOverlap: true},
        data: models.map((model) => ({
          name: model.model,
          value: place(model),
          label: {position: labelSide(model)},
          itemStyle: {color: model.color, opacity: 1},
        })),
      },
    ],
  };
}

function calibrationChart(data, models) {
  const describe = ({seriesName, value: [stated, right, predictions]}) =>
    `${escaped(seriesName)}<br>said ${percent(stated)}, right ${percent(right)}<br>${count(predictions)} predictions`;
  return {
    grid: {left: 62, right: 24, top: 44, bottom: 46},
    legend: legend(models),
    tooltip: {formatter: describe},
    xAxis: shareAxis('stated probability', {min: 0, max: 1}),
    yAxis: shareAxis('came true', {...upright, min: 0, max: 1}),
    series: [
      {...guide(themed('muted')), data: [[0, 0], [1, 1]]},
      ...models.map((model) => ({
        type: 'line',
        name: model.model,
        color: model.color,
        symbol: 'circle',
        symbolSize: (bin) => 3 + 18 * Math.sqrt(bin[2] / data.scored),
        lineStyle: {width: 1.5},
        data: model.calibration.map((bin) => [bin.probability, bin.hitRate, bin.count]),
      })),
    ],
  };
}

function cacheChart({sizes, unit}, models, threshold) {
  const line = (name, color, hitRate, lineStyle) => ({
    type: 'line', name, color, lineStyle, symbol: 'circle', symbolSize: 6, data: sizes.map(hitRate),
  });
  const prefetching = (model) => (size) =>
    size.models.find((run) => run.model === model.model && run.threshold === threshold).hitRate;
  return {
    grid: {left: 62, right: 28, top: 44, bottom: 46},
    legend: legend(models),
    tooltip: {trigger: 'axis', order: 'valueDesc', valueFormatter: (share) => percent(share, 2)},
    xAxis: axis(`capacity in ${unit}`, undefined, {
      type: 'category',
      boundaryGap: sizes.length === 1,
      data: sizes.map(({size}) => (unit === 'bytes' ? bytes(size) : count(size))),
    }),
    yAxis: shareAxis('hit rate', {...upright, scale: true}),
    series: [
      line('LRU alone', themed('text'), (size) => size.lru.hitRate, {width: 3}),
      line('Belady', themed('muted'), (size) => size.belady.hitRate, {type: 'dashed'}),
      ...models.map((model) => line(model.model, model.color, prefetching(model))),
    ],
  };
}

function rankChart(resources, [one, other]) {
  const describe = ([{dataIndex}]) => {
    const resource = resources[dataIndex];
    return `${escaped(resource.name)}<br>followed ${count(resource.followed)} times<br>` +
      `${one} ${percent(resource[one])}, ${other} ${percent(resource[other])}`;
  };
  return {
    grid: {left: 62, right: 28, top: 16, bottom: 46},
    tooltip: {trigger: 'axis', confine: true, formatter: describe, extraCssText: 'max-width:480px;white-space:normal;overflow-wrap:anywhere'},
    xAxis: axis(`the ${count(resources.length)} busiest resources, by times followed`, undefined, {
      type: 'category',
      splitLine: {show: false},
      data: resources.map((resource) => count(resource.followed)),
      axisLabel: {color: themed('muted'), interval: Math.floor(resources.length / 10), showMaxLabel: true, hideOverlap: true},
    }),
    yAxis: axis('points of accuracy', (share) => Math.round(100 * share), {...upright, min: -1, max: 1}),
    series: [{
      type: 'bar',
      barCategoryGap: '0%',
      barMinWidth: 1,
      barMaxWidth: 24,
      itemStyle: {color: (bar) => themed(bar.value < 0 ? 'loss' : 'accent')},
      data: resources.map((resource) => resource[one] - resource[other]),
    }],
  };
}
