/* The dialogs around saving a window's experiment: where to save it, whether to replace a file that
 * has changed, and whether to save before closing. */
#pragma once

#include "app/model/nph-document-file.h"

#include <gtk/gtk.h>

#define NPH_TYPE_SAVE_PROMPT (nph_save_prompt_get_type ())
G_DECLARE_FINAL_TYPE (NphSavePrompt, nph_save_prompt, NPH, SAVE_PROMPT, GObject)

/* @window and @file must outlive the prompt. */
NphSavePrompt *nph_save_prompt_new (GtkWindow *window, NphDocumentFile *file);
/* Saves to the file's path, or asks for one if it has none or @choose is set. */
void nph_save_prompt_save (NphSavePrompt *self, gboolean choose);
/* Whether the window must stay until its work is saved or given up. If so, asks unless a save is
 * under way, and afterwards closes the window and, if @quitting, activates "app.quit". */
gboolean nph_save_prompt_delay_close (NphSavePrompt *self, gboolean quitting);
