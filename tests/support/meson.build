support_dep = declare_dependency(
  link_with: static_library('nph-test-support', 'nph-fixtures.c', 'nph-reference.c',
    include_directories: '..',
    dependencies: core_dep,
  ),
  include_directories: '..',
  dependencies: core_dep,
)
