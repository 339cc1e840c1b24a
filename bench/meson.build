executable('cost', 'cost.c', dependencies: formats_dep)

if get_option('gui')
  executable('window', 'window.c', compiled_schema, dependencies: app_dep, link_with: app_harness)
endif
