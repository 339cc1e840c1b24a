executable('cost', 'cost.c', dependencies: formats_dep)
