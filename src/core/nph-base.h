/* What every part shares: the error domain, cancelling and reference counts. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

#define NPH_ERROR (nph_error_quark ())
GQuark nph_error_quark (void);

typedef enum
{
  NPH_ERROR_SETTING,    /* a setting is out of range, or at odds with another */
  NPH_ERROR_INPUT,      /* a file or a key cannot be read */
  NPH_ERROR_OUTPUT,     /* a file cannot be written */
  NPH_ERROR_IMPOSSIBLE, /* no such table exists, or it would not fit in memory */
  NPH_ERROR_CANCELLED,
} NphError;

/* What an NPH_ERROR may carry beside its message. */
typedef struct
{
  char *english;      /* the message, for a file */
  const char *option; /* the one to change, without its dashes; a static string */
  char *remedy;       /* a value of that option that works; a setting always has one */
} NphErrorDetails;

/* Returns (transfer none) what @error carries. Each field is nullable, and is NULL for an error of
 * another domain. */
const NphErrorDetails *nph_error_get_details (const GError *error);
/* Each adds to an NPH_ERROR that is set already, unless @error is NULL. */
void nph_error_set_english (GError **error, const char *english);
void nph_error_set_option (GError **error, const char *option);
void nph_error_set_remedy (GError **error, const char *option, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Stops work from another thread or a signal handler. Starts zeroed; NULL never cancels. */
typedef struct
{
  atomic_bool requested;
} NphCancel;

static inline void
nph_cancel_request (NphCancel *cancel)
{
  atomic_store (&cancel->requested, TRUE);
}

static inline gboolean
nph_cancel_is_requested (NphCancel *cancel)
{
  return cancel != NULL && atomic_load_explicit (&cancel->requested, memory_order_relaxed);
}

/* Whether @cancel (nullable) was requested; if so, sets NPH_ERROR_CANCELLED. */
gboolean nph_cancel_set_error (NphCancel *cancel, GError **error);

/* Told how much of some long work is done, from 0 to 1, on the thread that does it. @message
 * (nullable) says what is being done. It is translated, and valid only during the call. */
typedef struct
{
  void (*func) (double fraction, const char *message, gpointer data);
  gpointer data;
} NphProgress;

/* @self is nullable. */
static inline void
nph_progress_report (const NphProgress *self, double fraction, const char *message)
{
  if (self != NULL)
    self->func (fraction, message, self->data);
}

/* Counts the references beyond the first, so that a zeroed object has one. These are C11 atomics
 * because ThreadSanitizer cannot see into GLib's. */
typedef atomic_int NphRefs;

static inline void
nph_refs_acquire (NphRefs *refs)
{
  atomic_fetch_add_explicit (refs, 1, memory_order_relaxed);
}

/* Whether that was the last reference. */
static inline gboolean
nph_refs_release (NphRefs *refs)
{
  return atomic_fetch_sub_explicit (refs, 1, memory_order_acq_rel) == 0;
}

/* @number with its digits grouped for people to read, in a buffer that lives to the end of the
 * enclosing block. */
#define NPH_COUNT_TEXT(number) nph_format_count ((char[NPH_COUNT_SIZE]){ 0 }, (number))
#define NPH_COUNT_SIZE 64
const char *nph_format_count (char buffer[NPH_COUNT_SIZE], guint64 number);

/* @number with @decimals digits after the decimal mark (see nph-numbers.h); a dash for NAN. */
#define NPH_REAL_TEXT(number, decimals)                                                            \
  nph_format_real ((char[NPH_COUNT_SIZE]){ 0 }, (number), (decimals))
const char *nph_format_real (char buffer[NPH_COUNT_SIZE], double number, int decimals);

/* The shortest text that reads back as @number, with a decimal point in every locale. */
#define NPH_NUMBER_SIZE G_ASCII_DTOSTR_BUF_SIZE
const char *nph_format_exact (char buffer[NPH_NUMBER_SIZE], double number);
