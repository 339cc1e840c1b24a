/* Drives a real window in process. */
#pragma once

#include "app/model/nph-preferences.h"
#include "app/window/nph-window.h"

typedef struct
{
  NphWindow *window;
  NphDocument *document;
  NphInputs *inputs;
  NphInspector *inspector;
  char *folder;
  GPtrArray *paths;
} Fixture;

typedef void (*TestFunc) (Fixture *f, gconstpointer data);

/* Starts the application; call it first. */
void harness_init (int *argc, char ***argv);
int harness_run (void);
/* Adds a test that gets a new window, default preferences and an empty folder. */
void harness_add (const char *path, TestFunc func);
void harness_add_with_data (const char *path, TestFunc func, gconstpointer data);

void open_window (Fixture *f);
void open_unseen_window (Fixture *f);
/* Waits for a second window to open, and makes @other a copy of @f that drives it. */
void take_other_window (Fixture *f, Fixture *other);
/* Closes the window, discarding its work, and waits until nothing holds its document. */
void close_window (Fixture *f);

/* Runs the main loop until @condition holds. Only a hang reaches the deadline. */
#define WAIT_UNTIL(condition)                                                                      \
  for (gint64 deadline = g_get_monotonic_time () + 60 * G_TIME_SPAN_SECOND; !(condition);          \
       g_main_context_iteration (NULL, TRUE))                                                      \
  g_assert_cmpint (g_get_monotonic_time (), <, deadline)
void wait_for_result (Fixture *f);
void wait_for_generation (Fixture *f, guint32 generation);
/* The dialog that is showing, or NULL. Since libadwaita 1.5 it need not be a window. */
gpointer find_dialog (void);
/* The same, once it can be closed. */
gpointer find_open_dialog (void);
/* Closes that dialog, as Escape does. */
void close_dialog (void);
/* Whether that dialog is a question that has @response. */
gboolean offers_answer (const char *response);
/* Waits for an error dialog, checks that it mentions @text, and closes it. */
void expect_error (const char *text);
/* Waits for a question, and gives that response. */
void answer (const char *response);

/* These return (transfer none) a path in the test's folder. */
const char *path_for (Fixture *f, const char *name);
const char *write_file (Fixture *f, const char *name, const char *content);
/* The keys are "key-0", "key-1" and so on. */
const char *write_keys (Fixture *f, const char *name, guint n_keys);
char *read_file (const char *path);

void open_path (Fixture *f, const char *path);
/* Opens @n_keys keys and waits for the end of the search. */
const char *tune_keys (Fixture *f, guint n_keys);
/* Opens @n_keys keys with settings that never end the search, and waits until it is under way. */
void start_endless_search (Fixture *f, guint n_keys);
/* Activates an action of the window, which must be enabled. */
void activate (Fixture *f, const char *action);
/* Types @text into the sidebar's field for that setting. */
void type_setting (Fixture *f, const char *name, const char *text);

/* The first widget under @root of that type name, widget name or template id; it must exist. */
gpointer find_widget (gpointer root, const char *name);
/* Whether a visible label under @root contains @text. */
gboolean shows_text (gpointer root, const char *text);

static inline NphSnapshot *
get_snapshot (Fixture *f)
{
  return nph_document_get_snapshot (f->document);
}

static inline gboolean
is_preparing (Fixture *f)
{
  gboolean preparing;

  g_object_get (f->document, "preparing", &preparing, NULL);
  return preparing;
}
