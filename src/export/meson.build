# A program adds either plot_dep or, like nph, its own nph_reports_get ().
export_deps = [codegen_dep, plot_dep.partial_dependency(compile_args: true, includes: true)]

export_dep = declare_dependency(
  link_with: static_library('nph-export', 'nph-export.c', dependencies: export_deps),
  dependencies: export_deps,
)
