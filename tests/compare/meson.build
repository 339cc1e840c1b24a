test('structures',
  executable('test-structures', 'test-structures.c', dependencies: [support_dep, compare_dep]),
  protocol: 'tap', env: test_env, suite: 'compare', timeout: 600)

foreach name : ['experiments', 'paper', 'statistics']
  test('compare-' + name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [support_dep, compare_dep]),
    protocol: 'tap', env: test_env, suite: 'compare', timeout: 600)
endforeach
