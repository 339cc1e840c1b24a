/* What differs between the versions of GNOME that the app supports. Each function uses the newest
 * widget that the libraries have. */
#pragma once

#include <adwaita.h>

typedef struct
{
  const char *id;
  const char *label; /* a message id */
  AdwResponseAppearance appearance;
} NphAnswer;

typedef struct
{
  const char *title;       /* a message id */
  const char *accelerator; /* NULL for the heading of a group */
  const char *action;      /* NULL where a widget binds the key */
} NphShortcut;

/* Sets up the styles, and the types that templates name. Call it once GTK has started. */
void nph_compat_init (void);

/* Returns (transfer none) a dialog that is showing, and emits "response" with an answer's id.
 * Escape gives the first answer, and Enter the last that is not destructive. Both texts are
 * plain. */
GtkWidget *nph_compat_ask (GtkWindow *parent,
                           const char *heading,
                           const char *body,
                           const NphAnswer *answers,
                           guint n_answers);
/* Both texts are plain. */
void nph_compat_show_error (GtkWindow *parent, const char *heading, const char *body);
void nph_compat_show_about (GtkWindow *parent);
/* The first of @shortcuts is a heading. */
void nph_compat_show_shortcuts (GtkWindow *parent, const NphShortcut *shortcuts, guint n_shortcuts);

/* Returns (transfer floating) a hidden banner, whose button calls @on_clicked with @owner. */
GtkWidget *nph_compat_banner_new (const char *button_label, GCallback on_clicked, gpointer owner);
/* Reveals @banner with the plain text @title, or hides it if that is NULL. */
void nph_compat_banner_show (GtkWidget *banner, const char *title);

/* Returns (transfer floating) @sidebar beside @content, or over it where there is less room than
 * the content's natural width. */
GtkWidget *nph_compat_split_new (GtkWidget *sidebar, GtkWidget *content);
/* Shows the sidebar, wherever it has room, as the boolean @key of @preferences (nullable) says, and
 * stores the user's choice there. */
void nph_compat_split_remember (GtkWidget *split, GSettings *preferences, const char *key);
/* Hides the sidebar if it lies over the content. */
void nph_compat_split_uncover (GtkWidget *split);
/* Returns (transfer full) an action of that @name whose state is whether the sidebar shows. */
GAction *nph_compat_split_new_action (GtkWidget *split, const char *name);
