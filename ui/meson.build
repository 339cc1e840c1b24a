ui_resources = import('gnome').compile_resources('nph-resources', 'nearperfect.gresource.xml',
  source_dir: ['.', '..' / 'data', '..'],
  c_name: 'nph',
)
