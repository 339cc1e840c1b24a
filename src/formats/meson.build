formats_sources = files(
  'nph-csv-writer.c',
  'nph-header-names.c',
  'nph-header-text.c',
  'nph-header.c',
  'nph-json-writer.c',
  'nph-key-file.c',
  'nph-result-json.c',
  'nph-result.c',
  'nph-save.c',
)
formats_deps = [core_dep, dependency('yajl', version: '>= 2.1')]

formats_dep = declare_dependency(
  link_with: static_library('nph-formats', formats_sources,
    dependencies: formats_deps,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: formats_deps,
)
