codegen_templates = custom_target('nph-templates',
  output: 'nph-templates.inc',
  depfile: 'nph-templates.d',
  command: [embed_templates, 'text', '@OUTPUT@', '@DEPFILE@', meson.current_source_dir() / 'templates', hashes_folder],
)

codegen_sources = files('nph-c-text.c', 'nph-c89.c', 'nph-fast-arrays.c', 'nph-fast-table.c',
  'nph-header-arrays.c', 'nph-header-enum.c', 'nph-header-values.c', 'nph-header.c', 'nph-template.c')

codegen_dep = declare_dependency(
  link_with: static_library('nph-codegen', codegen_sources, codegen_templates,
    dependencies: formats_dep,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: formats_dep,
)
