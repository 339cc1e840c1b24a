libnph = shared_library('nph',
  '../formats/nph-sandbox.c',
  '../formats/nph-save.c',
  'nph-builder.c',
  'nph-lib.c',
  'nph-map.c',
  dependencies: table_file_dep,
  # Never unloaded, since GLib cannot forget an error domain.
  link_args: ['-Wl,--version-script=' + meson.current_source_dir() / 'libnph.map', '-Wl,-z,nodelete'],
  link_depends: 'libnph.map',
  version: meson.project_version(),
  soversion: 0,
  install: true,
)
libnph_dep = declare_dependency(link_with: libnph, include_directories: '.')
meson.override_dependency('nph', libnph_dep)

install_headers('nph/nph.h', subdir: 'nph')

# Given the target, Meson would require GLib's development files, which users do not need.
import('pkgconfig').generate(
  name: 'nph',
  description: 'Hash tables for fixed sets of keys, with few probes at a high fill',
  version: meson.project_version(),
  libraries: ['-L${libdir}', '-lnph'],
)
