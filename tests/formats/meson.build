foreach path : ['runs/experiment-file', 'keys/columns', 'keys/errors', 'keys/lines', 'keys/match', 'runs/misread', 'runs/result', 'save', 'table-file/table-file']
  name = fs.name(path)
  test(name,
    executable('test-' + name, fs.parent(path) / 'test-' + name + '.c', dependencies: [formats_dep, support_dep]),
    protocol: 'tap', env: test_env, suite: 'formats', timeout: 300)
endforeach
