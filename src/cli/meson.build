moduledir = prefix / get_option('libdir') / meson.project_name()

# fs.relative_to () needs Meson 1.3.
bindir_parts = (prefix / get_option('bindir')).strip('/').split('/')
way_up = []
way_down = []
depth = 0
foreach part : moduledir.strip('/').split('/')
  if way_down == [] and bindir_parts.get(depth, '') == part
    depth += 1
  else
    way_down += part
  endif
endforeach
foreach level : range(depth, bindir_parts.length())
  way_up += '..'
endforeach

charts_module = shared_module('nph-charts',
  name_prefix: '',
  name_suffix: 'so',
  dependencies: charts_module_dep,
  install: true,
  install_dir: get_option('libdir') / meson.project_name(),
)

module_config = configuration_data()
module_config.set_quoted('NPH_CHARTS_MODULE', charts_module.name() + '.so')
module_config.set_quoted('NPH_MODULEDIR', moduledir)
module_config.set_quoted('NPH_MODULEDIR_FROM_BINDIR', '/'.join(way_up + way_down))
configure_file(output: 'nph-module-config.h', configuration: module_config)

# The module may call any function of these, including those that nph itself does not.
module_hosts = []
foreach layer : [core_dep, formats_dep, compare_dep, learn_dep]
  module_hosts += layer.as_link_whole()
endforeach

nph = executable('nph',
  'nph-command-compare.c',
  'nph-command-keys.c',
  'nph-command-lookup.c',
  'nph-command-paper.c',
  'nph-command-trace.c',
  'nph-command-verify.c',
  'nph-heap.c',
  'nph-main.c',
  'nph-options.c',
  'nph-outputs.c',
  'nph-reports-loader.c',
  'nph-summary.c',
  'nph-table-command.c',
  'nph-terminal.c',
  dependencies: [export_dep, dependency('dl')] + module_hosts,
  export_dynamic: true,
  link_depends: charts_module,
  install: true,
)
