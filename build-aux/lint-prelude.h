/* clang-tidy reads this before each C file. It spends a third of its time on the cleanup functions
 * that GLib defines for every type and that the analyzer never enters, so they are only declared.
 */
#pragma clang system_header

#define NPH_LINTING 1

#if __has_include(<glib.h>)
#include <glib.h>

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                  \
  typedef Type *_GLIB_AUTOPTR_TYPENAME (Type);                                                     \
  typedef GList *_GLIB_AUTOPTR_LIST_TYPENAME (Type);                                               \
  typedef GSList *_GLIB_AUTOPTR_SLIST_TYPENAME (Type);                                             \
  typedef GQueue *_GLIB_AUTOPTR_QUEUE_TYPENAME (Type);                                             \
  void _GLIB_AUTOPTR_FUNC_NAME (Type) (Type **);                                                   \
  void _GLIB_AUTOPTR_LIST_FUNC_NAME (Type) (GList **);                                             \
  void _GLIB_AUTOPTR_SLIST_FUNC_NAME (Type) (GSList **);                                           \
  void _GLIB_AUTOPTR_QUEUE_FUNC_NAME (Type) (GQueue **);
#endif
