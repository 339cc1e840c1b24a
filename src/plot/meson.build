plot_deps = [
  formats_dep,
  core_dep,
  libm,
  dependency('pangocairo'),
  dependency('cairo-pdf'),
  dependency('cairo-png'),
  dependency('cairo-svg'),
]

plot_library = static_library('nph-plot',
  'nph-axes.c',
  'nph-canvas.c',
  'nph-chain-chart.c',
  'nph-chart.c',
  'nph-cost-chart.c',
  'nph-heatmap-arrows.c',
  'nph-heatmap-cells.c',
  'nph-heatmap-chart.c',
  'nph-heatmap-data.c',
  'nph-heatmap-grid.c',
  'nph-heatmap-legend.c',
  'nph-histogram-chart.c',
  'nph-image.c',
  'nph-key-label.c',
  'nph-legend.c',
  'nph-palette.c',
  'nph-scale.c',
  'nph-sheet.c',
  include_directories: includes,
  dependencies: plot_deps,
)

plot_dep = declare_dependency(
  link_with: plot_library,
  include_directories: includes,
  dependencies: plot_deps,
)
