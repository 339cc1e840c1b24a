widget_sources = files(
  'nph-chart-input.c',
  'nph-chart-paint.c',
  'nph-chart-view.c',
  'nph-paced-box.c',
  'nph-reading.c',
  'nph-remedy.c',
  'nph-section-stack.c',
  'nph-wrap-layout.c',
)
