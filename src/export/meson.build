export_dep = declare_dependency(
  link_with: static_library('nph-export', 'nph-export.c', dependencies: [formats_dep, plot_dep]),
  dependencies: [formats_dep, plot_dep],
)
