# The compiled copy lets the window and its tests run from the build folder.
compiled_schema = import('gnome').compile_schemas(
  build_by_default: true,
  depend_files: app_id + '.gschema.xml',
)
install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
import('gnome').post_install(glib_compile_schemas: true)
