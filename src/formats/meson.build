# Apart from the rest, so that libnph needs none of the parsers' libraries.
table_file_deps = [core_dep, dependency('zlib', version: '>= 1.2.9')]
table_file_dep = declare_dependency(
  link_with: static_library('nph-table-file',
    'nph-table-file.c',
    'nph-table-format.c',
    'nph-table-lookup.c',
    'nph-table-verify.c',
    'nph-table-writer.c',
    dependencies: table_file_deps,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: table_file_deps,
)

formats_sources = files(
  'nph-csv-writer.c',
  'nph-header-comment.c',
  'nph-header-hashes.c',
  'nph-header-integers.c',
  'nph-header-list.c',
  'nph-header-lookup.c',
  'nph-header-names.c',
  'nph-header-strings.c',
  'nph-header-text.c',
  'nph-header-values.c',
  'nph-header.c',
  'nph-json-writer.c',
  'nph-key-file.c',
  'nph-read-options.c',
  'nph-result-json.c',
  'nph-result.c',
  'nph-save.c',
  'read/nph-code-page.c',
  'read/nph-collect.c',
  'read/nph-columns.c',
  'read/nph-csv-layout.c',
  'read/nph-csv-scanner.c',
  'read/nph-csv.c',
  'read/nph-decode.c',
  'read/nph-gperf.c',
  'read/nph-json-walk.c',
  'read/nph-json.c',
  'read/nph-lines.c',
  'read/nph-load.c',
  'read/nph-lookalikes.c',
  'read/nph-messages.c',
  'read/nph-sniff.c',
  'read/nph-span.c',
)
formats_deps = [table_file_dep, dependency('uchardet'), dependency('yajl', version: '>= 2.1')]

formats_dep = declare_dependency(
  link_with: static_library('nph-formats', formats_sources,
    dependencies: formats_deps,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: formats_deps,
)
