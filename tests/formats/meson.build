foreach name : ['experiment-file', 'header', 'lines', 'result', 'save', 'table-file']
  test(name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [formats_dep, support_dep]),
    protocol: 'tap', env: test_env, suite: 'formats', timeout: 300)
endforeach
