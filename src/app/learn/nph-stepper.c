#include "app/learn/nph-stepper.h"

#include "app/learn/nph-stepper-bits.h"
#include "app/learn/nph-stepper-side.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

/* At the usual speed. Each other is twice the one before. */
#define STEP_MS 1000u
#define USUAL_SPEED 1
#define MOTION_MS 450u

struct _NphStepper
{
  GtkWidget parent_instance;
  NphStepperOptions options;
  NphPlayback *playback;
  guint position;
  guint timer;
  AdwAnimation *motion;
  NphTrace *from[NPH_STEPPER_MAX_SIDES];
  NphMoment from_moment;

  NphStepperSide *sides[NPH_STEPPER_MAX_SIDES];
  GtkWidget *tables, *switches, *controls, *play, *count, *speed, *typing, *entry, *complaint,
      *remove;
  GtkAdjustment *scrub;
};

G_DEFINE_FINAL_TYPE (NphStepper, nph_stepper, GTK_TYPE_WIDGET)

static guint changed_signal;

static guint
step_ms (NphStepper *self)
{
  return (STEP_MS << USUAL_SPEED) >> gtk_drop_down_get_selected (GTK_DROP_DOWN (self->speed));
}

static void
draw_tables (double remaining, gpointer data)
{
  NphStepper *self = data;

  for (guint side = 0; self->playback != NULL && side < self->playback->n_sides; side++)
    nph_stepper_side_draw (self->sides[side], self->playback->traces[side],
                           &(NphStepperView){ self->playback->moments[self->position].done[side],
                                              self->from[side] != NULL ? remaining : 0,
                                              self->from[side], self->from_moment.done[side] });
}

/* Notes where the keys are, for them to move from. */
static void
set_out (NphStepper *self, gboolean moving)
{
  for (guint side = 0; side < NPH_STEPPER_MAX_SIDES; side++)
    {
      g_clear_pointer (&self->from[side], nph_trace_unref);
      if (moving && side < self->playback->n_sides)
        self->from[side] = nph_trace_ref (self->playback->traces[side]);
    }
  if (moving)
    self->from_moment = self->playback->moments[self->position];
}

static void
show_options (NphStepper *self)
{
  gboolean uses_k = FALSE, removes = TRUE;

  for (guint side = 0; self->playback != NULL && side < self->playback->n_sides; side++)
    {
      const NphTraceSetup *setup = &self->playback->traces[side]->setup;

      if (nph_schemes[setup->scheme].uses_k && !uses_k)
        nph_stepper_bits_show (NPH_STEPPER_BITS (self->switches), setup->k);
      uses_k |= nph_schemes[setup->scheme].uses_k;
      removes &= nph_schemes[setup->scheme].code[NPH_OPERATION_REMOVE] != NULL;
    }
  gtk_widget_set_visible (self->switches, uses_k && (self->options & NPH_STEPPER_SWITCHES) != 0);
  gtk_widget_set_visible (self->typing, (self->options & NPH_STEPPER_ENTRY) != 0);
  gtk_widget_set_sensitive (self->remove, removes);
}

static void
arrive (NphStepper *self, guint position)
{
  const NphPlayback *playback = self->playback;
  g_autofree char *count = NULL;

  self->position = MIN (position, playback->length);
  for (guint side = 0; side < playback->n_sides; side++)
    nph_stepper_side_explain (self->sides[side], playback, side,
                              playback->moments[self->position].done[side]);
  gtk_adjustment_configure (self->scrub, self->position, 0, playback->length, 1, 10, 0);
  count = g_strdup_printf (_ ("Step %u of %u"), self->position, playback->length);
  gtk_label_set_text (GTK_LABEL (self->count), count);

  /* It skips to its end where the system has animations off. */
  adw_animation_reset (self->motion);
  adw_timed_animation_set_duration (ADW_TIMED_ANIMATION (self->motion),
                                    MIN (MOTION_MS, step_ms (self) * 3 / 4));
  adw_animation_play (self->motion);
  g_signal_emit (self, changed_signal, 0);
}

static void
go_to (NphStepper *self, guint position)
{
  if (self->playback == NULL || MIN (position, self->playback->length) == self->position)
    return;
  set_out (self, position + 1 == self->position || position == self->position + 1);
  arrive (self, position);
}

static void
replace (NphStepper *self, NphPlayback *playback, guint n_done, gboolean moving)
{
  nph_stepper_set_playing (self, FALSE);
  set_out (self, moving);
  g_clear_pointer (&self->playback, nph_playback_free);
  self->playback = playback;
  gtk_widget_set_visible (GTK_WIDGET (self->sides[1]), playback->n_sides > 1);
  gtk_widget_set_visible (self->complaint, FALSE);
  show_options (self);
  arrive (self, nph_playback_position_after (playback, n_done));
}

static gboolean
on_timer (gpointer data)
{
  NphStepper *self = data;

  go_to (self, self->position + 1);
  if (self->position == self->playback->length)
    nph_stepper_set_playing (self, FALSE);
  return G_SOURCE_CONTINUE;
}

void
nph_stepper_set_playing (NphStepper *self, gboolean playing)
{
  const char *label;

  g_clear_handle_id (&self->timer, g_source_remove);
  if (playing && nph_stepper_get_length (self) > 0)
    {
      if (self->position == self->playback->length)
        go_to (self, 0);
      self->timer = g_timeout_add (step_ms (self), on_timer, self);
    }
  label = self->timer != 0 ? _ ("Pause (Alt+P)") : _ ("Play (Alt+P)");
  gtk_button_set_icon_name (GTK_BUTTON (self->play), self->timer != 0
                                                         ? "media-playback-pause-symbolic"
                                                         : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (self->play, label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->play), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
}

void
nph_stepper_set_position (NphStepper *self, guint position)
{
  nph_stepper_set_playing (self, FALSE);
  go_to (self, position);
}

void
nph_stepper_set_k (NphStepper *self, guint32 k)
{
  /* An empty table would show nothing of the change. */
  if (self->playback != NULL)
    replace (self, nph_playback_with_k (self->playback, k),
             self->position > 0 ? self->playback->moments[self->position].n_begun : NPH_STEPPER_END,
             TRUE);
}

void
nph_stepper_load (NphStepper *self,
                  NphKeySet *keys,
                  const NphTraceSetup *setups,
                  guint n_setups,
                  const NphOperation *operations,
                  guint n_operations,
                  guint n_done)
{
  replace (self, nph_playback_new (keys, setups, n_setups, operations, n_operations), n_done,
           FALSE);
}

void
nph_stepper_set_options (NphStepper *self, NphStepperOptions options)
{
  self->options = options;
  show_options (self);
}

NphTrace *
nph_stepper_get_trace (NphStepper *self, guint side)
{
  return self->playback != NULL && side < self->playback->n_sides ? self->playback->traces[side]
                                                                  : NULL;
}

guint
nph_stepper_get_length (NphStepper *self)
{
  return self->playback != NULL ? self->playback->length : 0;
}

guint
nph_stepper_get_position (NphStepper *self)
{
  return self->position;
}

gboolean
nph_stepper_get_playing (NphStepper *self)
{
  return self->timer != 0;
}

static void
play_now (NphStepper *self)
{
  nph_stepper_set_playing (self, TRUE);
  if (self->timer != 0)
    on_timer (self);
}

static void
transport (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphStepper *self = NPH_STEPPER (widget);

  if (g_str_equal (action, "stepper.forward"))
    nph_stepper_set_position (self, self->position + 1);
  else if (g_str_equal (action, "stepper.back"))
    nph_stepper_set_position (self, MAX (self->position, 1) - 1);
  else if (!g_str_equal (action, "stepper.play"))
    nph_stepper_set_position (self, g_str_equal (action, "stepper.first") ? 0 : NPH_STEPPER_END);
  else if (self->timer != 0)
    nph_stepper_set_playing (self, FALSE);
  else
    play_now (self);
}

static void
flip (GtkWidget *widget, const char *action, GVariant *bit)
{
  NphStepper *self = NPH_STEPPER (widget);
  const NphTrace *trace;

  for (guint side = 0; (trace = nph_stepper_get_trace (self, side)) != NULL; side++)
    if (nph_schemes[trace->setup.scheme].uses_k)
      {
        nph_stepper_set_k (self, trace->setup.k ^ (1u << (g_variant_get_int32 (bit) & 31)));
        return;
      }
}

static void
operate (GtkWidget *widget, const char *action, GVariant *kind)
{
  NphStepper *self = NPH_STEPPER (widget);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;
  NphPlayback *longer;

  if (self->playback == NULL)
    return;
  longer = *text != '\0'
               ? nph_playback_extend (self->playback, g_variant_get_int32 (kind), text, &error)
               : NULL;
  if (longer != NULL)
    {
      replace (self, longer, longer->n_operations - 1, FALSE);
      play_now (self);
      return;
    }
  message =
      error != NULL ? nph_message_for_window (error->message) : g_strdup (_ ("Type a key first."));
  gtk_label_set_text (GTK_LABEL (self->complaint), message);
  gtk_widget_set_visible (self->complaint, TRUE);
  gtk_widget_grab_focus (self->entry);
}

static void
on_enter (NphStepper *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "stepper.operate", "i", NPH_OPERATION_INSERT);
}

static void
on_scrub (NphStepper *self)
{
  guint position = (guint) gtk_adjustment_get_value (self->scrub);

  if (position != self->position)
    nph_stepper_set_position (self, position);
}

static void
on_speed (NphStepper *self)
{
  if (self->timer != 0)
    nph_stepper_set_playing (self, TRUE);
}

static void
unmap (GtkWidget *widget)
{
  nph_stepper_set_playing (NPH_STEPPER (widget), FALSE);
  GTK_WIDGET_CLASS (nph_stepper_parent_class)->unmap (widget);
}

static void
dispose (GObject *object)
{
  NphStepper *self = NPH_STEPPER (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->playback, nph_playback_free);
  set_out (self, FALSE);
  g_clear_object (&self->motion);
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_STEPPER);
  while (gtk_widget_get_first_child (GTK_WIDGET (self)) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (GTK_WIDGET (self)));
  G_OBJECT_CLASS (nph_stepper_parent_class)->dispose (object);
}

static void
nph_stepper_class_init (NphStepperClass *klass)
{
  static const char *const actions[] = { "stepper.play", "stepper.forward", "stepper.back",
                                         "stepper.first", "stepper.last" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  widget_class->unmap = unmap;
  changed_signal = g_signal_new ("changed", NPH_TYPE_STEPPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, transport);
  gtk_widget_class_install_action (widget_class, "stepper.flip", "i", flip);
  gtk_widget_class_install_action (widget_class, "stepper.operate", "i", operate);

  g_type_ensure (NPH_TYPE_STEPPER_BITS);
  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/learn/nph-stepper.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStepper, tables);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, switches);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, controls);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, play);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, count);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, speed);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, typing);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, entry);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, complaint);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, remove);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, scrub);
  gtk_widget_class_bind_template_callback (widget_class, on_enter);
  gtk_widget_class_bind_template_callback (widget_class, on_scrub);
  gtk_widget_class_bind_template_callback (widget_class, on_speed);
}

static void
nph_stepper_init (NphStepper *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint side = 0; side < NPH_STEPPER_MAX_SIDES; side++)
    {
      self->sides[side] = nph_stepper_side_new ();
      gtk_box_append (GTK_BOX (self->tables), GTK_WIDGET (self->sides[side]));
    }
  self->motion =
      adw_timed_animation_new (GTK_WIDGET (self), 1, 0, MOTION_MS,
                               adw_callback_animation_target_new (draw_tables, self, NULL));
  adw_timed_animation_set_easing (ADW_TIMED_ANIMATION (self->motion), ADW_LINEAR);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (self->speed), USUAL_SPEED);
  /* Forward is to the right on the buttons, as it is for Alt+Right. */
  nph_keep_left_to_right (self->controls);
  nph_keep_left_to_right (self->switches);
  /* The second table is called the right one. */
  gtk_widget_set_direction (self->tables, GTK_TEXT_DIR_LTR);
  nph_stepper_set_playing (self, FALSE);
  show_options (self);
}
