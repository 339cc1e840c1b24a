/* The shapes of signal that the models have, and how widgets listen to them. */
#pragma once

#include <glib-object.h>

static inline guint
nph_signal_new (gpointer klass, const char *name)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, 0);
}

static inline guint
nph_signal_new_with_text (gpointer klass, const char *name)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, 1, G_TYPE_STRING);
}

static inline guint
nph_signal_new_with_pointer (gpointer klass, const char *name)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, 1, G_TYPE_POINTER);
}

/* Calls @handler with @listener as its first argument, for as long as @listener lives. */
#define nph_listen(source, signal, handler, listener)                                              \
  g_signal_connect_object ((source), (signal), G_CALLBACK (handler), (listener), G_CONNECT_SWAPPED)
