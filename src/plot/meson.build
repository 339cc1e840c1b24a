drawing_deps = [
  glib,
  libm,
  dependency('pangocairo'),
  dependency('cairo-pdf'),
  dependency('cairo-png'),
  dependency('cairo-svg'),
]
# Only the headers of the layers below, so that the charts' module holds no copy of them.
lower_headers = []
foreach layer : [compare_dep, learn_dep]
  lower_headers += layer.partial_dependency(compile_args: true, includes: true)
endforeach

plot_library = static_library('nph-plot',
  'compare/nph-landscape-chart.c',
  'compare/nph-paper-chart.c',
  'compare/nph-runs-chart.c',
  'compare/nph-sweep-chart.c',
  'compare/nph-tradeoff-chart.c',
  'compare/nph-trials-chart.c',
  'heatmap/nph-heatmap-chart.c',
  'heatmap/nph-heatmap-data.c',
  'heatmap/nph-heatmap-grid.c',
  'heatmap/nph-heatmap-paint.c',
  'learn/nph-generation-birth.c',
  'learn/nph-generation-parts.c',
  'learn/nph-generation-population.c',
  'learn/nph-generation-strip.c',
  'learn/nph-generation-trend.c',
  'learn/nph-generation-wheel.c',
  'learn/nph-stepper-chart.c',
  'learn/nph-stepper-layout.c',
  'learn/nph-stepper-pdf.c',
  'learn/nph-worksheet.c',
  'nph-axes.c',
  'nph-canvas.c',
  'nph-chart.c',
  'nph-image.c',
  'nph-key-label.c',
  'nph-legend.c',
  'nph-palette.c',
  'nph-scale.c',
  'nph-shape.c',
  'reports/nph-comparison-report.c',
  'reports/nph-paper-report.c',
  'reports/nph-report-parts.c',
  'reports/nph-reports.c',
  'reports/nph-result-report.c',
  'tune/nph-chain-chart.c',
  'tune/nph-cost-chart.c',
  'tune/nph-curve.c',
  'tune/nph-histogram-chart.c',
  'xy/nph-labels.c',
  'xy/nph-xy-chart.c',
  include_directories: includes,
  dependencies: [lower_headers, drawing_deps],
)

plot_dep = declare_dependency(
  link_with: plot_library,
  include_directories: includes,
  dependencies: [compare_dep, learn_dep, drawing_deps],
)

# What nph loads when it is asked for a picture. It takes every other symbol from nph.
charts_module_dep = declare_dependency(
  sources: files('reports/nph-reports.c'),
  link_with: plot_library,
  include_directories: includes,
  dependencies: [lower_headers, drawing_deps],
)
