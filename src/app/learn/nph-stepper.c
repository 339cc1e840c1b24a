#include "app/learn/nph-stepper.h"

#include "app/learn/nph-stepper-side.h"
#include "app/model/nph-boxed.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"
#include "learn/stepper/nph-script.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

/* The time of a step at the usual speed. Each speed in the list is twice the one before. */
#define STEP_MS 1000u
#define USUAL_SPEED 1
#define MOTION_MS 450u
#define N_BITS 32
#define MAX_UNDO 200

/* In per cent, in the order of the drop-down list. */
static const guint zooms[] = { 100, 150, 200, 300 };

struct _NphStepper
{
  GtkWidget parent_instance;
  gboolean has_switches, has_entry;
  char *complaint; /* about the typed keys */
  NphPlayback *playback;
  GPtrArray *history; /* of NphScript: what each edit replaced */
  guint position;
  guint timer;
  AdwAnimation *motion;
  NphTrace *from[NPH_PLAYBACK_MAX_SIDES];
  NphMoment from_moment;

  NphStepperSide *sides[NPH_PLAYBACK_MAX_SIDES];
  GtkWidget *tables, *switches, *bit_box, *controls, *play, *speed, *entry, *complaint_label;
  GtkDropDown *zoom;
  GtkWidget *bits[N_BITS];
  GtkAdjustment *scrub;
};

G_DEFINE_FINAL_TYPE (NphStepper, nph_stepper, GTK_TYPE_WIDGET)

enum
{
  PROP_SWITCHES = 1,
  PROP_ENTRY,
  PROP_PLAYING,
  PROP_K_TEXT,
  PROP_CAN_REMOVE,
  PROP_COMPLAINT,
  N_PROPS
};
static GParamSpec *props[N_PROPS];
static guint edited_signal;

/* Notifies the properties from @first to @last. */
static void
notify (NphStepper *self, guint first, guint last)
{
  for (guint id = first; id <= last; id++)
    g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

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
                           (NphStepperView){ self->playback->moments[self->position].done[side],
                                             self->from[side] != NULL ? remaining : 0,
                                             self->from[side], self->from_moment.done[side] });
}

/* Records where the keys are, which is where the next animation starts. */
static void
note_origin (NphStepper *self, gboolean moving)
{
  for (guint side = 0; side < NPH_PLAYBACK_MAX_SIDES; side++)
    {
      g_clear_pointer (&self->from[side], nph_trace_unref);
      if (moving && side < self->playback->n_sides)
        self->from[side] = nph_trace_ref (self->playback->traces[side]);
    }
  if (moving)
    self->from_moment = self->playback->moments[self->position];
}

/* Returns the setup of the first side whose scheme uses k, or NULL. */
static const NphTraceSetup *
find_setup_with_k (NphStepper *self)
{
  const NphTrace *trace;

  for (guint side = 0; (trace = nph_stepper_get_trace (self, side)) != NULL; side++)
    if (nph_schemes[trace->setup.scheme].uses_k)
      return &trace->setup;
  return NULL;
}

static gboolean
can_remove (NphStepper *self)
{
  const NphTrace *trace;

  for (guint side = 0; (trace = nph_stepper_get_trace (self, side)) != NULL; side++)
    if (nph_schemes[trace->setup.scheme].code[NPH_OPERATION_REMOVE] == NULL)
      return FALSE;
  return TRUE;
}

/* The switches are made in a loop, so the template cannot bind them. */
static void
show_bits (NphStepper *self)
{
  const NphTraceSetup *setup = find_setup_with_k (self);
  guint32 k = setup != NULL ? setup->k : 0;

  for (guint bit = 0; bit < N_BITS; bit++)
    {
      GtkWidget *button = self->bits[bit];
      gboolean is_set = ((k >> bit) & 1) != 0;

      gtk_label_set_text (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))),
                          is_set ? "1" : "0");
      nph_set_css_class (button, "suggested-action", is_set);
      gtk_accessible_update_state (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_STATE_PRESSED, is_set,
                                   -1);
    }
}

/* The scale is the user's input too, so it is set and not bound. */
static void
arrive (NphStepper *self, guint position)
{
  const NphPlayback *playback = self->playback;

  self->position = MIN (position, playback->length);
  for (guint side = 0; side < playback->n_sides; side++)
    nph_stepper_side_explain (self->sides[side], playback, side,
                              playback->moments[self->position].done[side]);
  gtk_adjustment_configure (self->scrub, self->position, 0, playback->length, 1, 10, 0);

  /* It skips to its end where the system has animations off. */
  adw_animation_reset (self->motion);
  adw_timed_animation_set_duration (ADW_TIMED_ANIMATION (self->motion),
                                    MIN (MOTION_MS, step_ms (self) * 3 / 4));
  adw_animation_play (self->motion);
}

static void
go_to (NphStepper *self, guint position)
{
  if (self->playback == NULL || MIN (position, self->playback->length) == self->position)
    return;
  note_origin (self, position + 1 == self->position || position == self->position + 1);
  arrive (self, position);
}

static void
replace (NphStepper *self, NphPlayback *playback, guint n_done, gboolean moving)
{
  nph_stepper_set_playing (self, FALSE);
  note_origin (self, moving);
  g_clear_pointer (&self->playback, nph_playback_free);
  self->playback = playback;
  g_clear_pointer (&self->complaint, g_free);
  show_bits (self);
  arrive (self, nph_playback_position_after (playback, n_done));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "stepper.undo", self->history->len > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "stepper.clear", playback->n_operations > 0);
  notify (self, PROP_K_TEXT, PROP_COMPLAINT);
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
  g_clear_handle_id (&self->timer, g_source_remove);
  if (playing && self->playback != NULL && self->playback->length > 0)
    {
      if (self->position == self->playback->length)
        go_to (self, 0);
      self->timer = g_timeout_add (step_ms (self), on_timer, self);
    }
  notify (self, PROP_PLAYING, PROP_PLAYING);
  nph_set_accessible_label (self->play, gtk_widget_get_tooltip_text (self->play));
}

void
nph_stepper_set_position (NphStepper *self, guint position)
{
  nph_stepper_set_playing (self, FALSE);
  go_to (self, position);
}

void
nph_stepper_load (NphStepper *self, NphPlayback *playback, guint n_done)
{
  g_return_if_fail (NPH_IS_STEPPER (self) && playback != NULL);

  if (self->playback != NULL && self->playback->keys != playback->keys)
    g_ptr_array_set_size (self->history, 0);
  replace (self, playback, n_done, FALSE);
}

NphTrace *
nph_stepper_get_trace (NphStepper *self, guint side)
{
  return self->playback != NULL && side < self->playback->n_sides ? self->playback->traces[side]
                                                                  : NULL;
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
  const NphTraceSetup *setup = find_setup_with_k (self);

  /* An empty table would show nothing of the change, so it is filled. */
  if (setup != NULL)
    replace (
        self,
        nph_playback_with_k (self->playback, setup->k ^ (1u << (g_variant_get_int32 (bit) & 31))),
        self->position > 0 ? self->playback->moments[self->position].n_begun : NPH_STEPPER_END,
        TRUE);
}

/* Shows the same set-up with @script. Numbers and text each get their usual hash. */
static void
load_script (NphStepper *self, const NphScript *script, guint n_done)
{
  const NphPlayback *old = self->playback;
  NphTraceSetup setups[NPH_PLAYBACK_MAX_SIDES];

  for (guint side = 0; side < old->n_sides; side++)
    {
      setups[side] = old->traces[side]->setup;
      if (nph_keys_are_numbers (script->keys) != nph_keys_are_numbers (old->keys))
        setups[side].hash = nph_trace_default_hash (script->keys);
    }
  replace (self,
           nph_playback_new (script->keys, setups, old->n_sides, script->operations,
                             script->n_operations),
           n_done, FALSE);
  g_signal_emit (self, edited_signal, 0);
}

static void
edit (NphStepper *self, const NphScript *script, guint n_done)
{
  const NphPlayback *old = self->playback;
  NphScript *kept = g_new (NphScript, 1);

  *kept = (NphScript){ nph_key_set_ref (old->keys), old->n_operations,
                       g_memdup2 (old->operations, old->n_operations * sizeof (NphOperation)) };
  if (self->history->len == MAX_UNDO)
    g_ptr_array_remove_index (self->history, 0);
  g_ptr_array_add (self->history, kept);
  load_script (self, script, n_done);
}

static void
undo (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphStepper *self = NPH_STEPPER (widget);
  g_autoptr (NphScript) script = g_ptr_array_steal_index (self->history, self->history->len - 1);

  load_script (self, script, NPH_STEPPER_END);
}

static void
clear (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (NphScript) empty = nph_script_new (NULL, NULL);

  edit (NPH_STEPPER (widget), empty, 0);
  gtk_widget_grab_focus (NPH_STEPPER (widget)->entry);
}

static void
complain (NphStepper *self, char *text, gboolean is_error)
{
  g_free (self->complaint);
  self->complaint = text;
  nph_set_css_class (self->complaint_label, "error", is_error);
  notify (self, PROP_COMPLAINT, PROP_COMPLAINT);
}

/* Refuses what a scheme cannot do, and text among numbers, which would move them all. */
static gboolean
check_typed (NphStepper *self, const NphScript *typed, GError **error)
{
  const NphPlayback *old = self->playback;
  NphKeyNumber number;

  for (guint side = 0; side < old->n_sides; side++)
    if (!nph_trace_check (
            &(NphTraceSetup){ old->traces[side]->setup.scheme, old->traces[side]->setup.n_slots },
            typed->operations, typed->n_operations, error))
      return FALSE;
  if (nph_key_set_get_size (old->keys) == 0 || !nph_keys_are_numbers (old->keys))
    return TRUE;
  for (guint32 key = 0; key < nph_key_set_get_size (typed->keys); key++)
    if (!nph_key_read_number (typed->keys, key, &number))
      {
        g_autofree char *name =
            nph_key_display (NPH_KEY_TEXT, nph_key_set_get (typed->keys, key), 24);

        g_set_error (
            error, NPH_ERROR, NPH_ERROR_INPUT,
            _ ("“%s” is no whole number, as this table’s keys are. Clear the table to use text."),
            name);
        return FALSE;
      }
  return TRUE;
}

/* Among text, numbers would be hashed as text, and land where no book puts them. */
static gboolean
needs_new_table (const NphScript *typed, const NphKeySet *keys, NphOperationKind kind)
{
  return kind == NPH_OPERATION_INSERT && typed->operations[0].kind == NPH_OPERATION_INSERT &&
         nph_keys_are_numbers (typed->keys) && !nph_keys_are_numbers (keys);
}

static gboolean
add_list (NphStepper *self, NphOperationKind kind, const char *text, GError **error)
{
  const NphPlayback *old = self->playback;
  g_autoptr (NphScript) typed = nph_script_extend (NULL, NULL, 0, kind, text, error);
  g_autoptr (NphScript) longer = NULL;

  if (typed == NULL || !check_typed (self, typed, error))
    return FALSE;
  if (typed->n_operations == 0)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT, _ ("Type a key first."));
      return FALSE;
    }
  if (needs_new_table (typed, old->keys, kind))
    {
      edit (self, typed, 0);
      complain (
          self,
          g_strdup (_ ("Numbers start a table of their own. Undo brings back the other keys.")),
          FALSE);
      return TRUE;
    }
  longer = nph_script_extend (old->keys, old->operations, old->n_operations, kind, text, error);
  if (longer != NULL)
    edit (self, longer, old->n_operations);
  return longer != NULL;
}

static void
operate (GtkWidget *widget, const char *action, GVariant *kind)
{
  NphStepper *self = NPH_STEPPER (widget);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  g_autoptr (GError) error = NULL;

  if (self->playback == NULL)
    return;
  if (add_list (self, g_variant_get_int32 (kind), text, &error))
    {
      /* The next key replaces it, and another button can still use it. */
      gtk_editable_select_region (GTK_EDITABLE (self->entry), 0, -1);
      play_now (self);
      return;
    }
  complain (self, nph_message_for_window (error->message), TRUE);
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
}

static void
zoom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GtkDropDown *list = NPH_STEPPER (widget)->zoom;
  guint next =
      gtk_drop_down_get_selected (list) + (g_str_equal (action, "stepper.zoom-in") ? 1u : -1u);

  if (next < G_N_ELEMENTS (zooms))
    gtk_drop_down_set_selected (list, next);
}

static void
on_zoom (NphStepper *self)
{
  for (guint side = 0; side < NPH_PLAYBACK_MAX_SIDES; side++)
    nph_stepper_side_set_zoom (self->sides[side], zooms[gtk_drop_down_get_selected (self->zoom)]);
  if (self->playback == NULL)
    return;
  note_origin (self, FALSE);
  arrive (self, self->position);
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

static char *
get_play_icon (NphStepper *self, gboolean playing)
{
  return g_strdup (playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
}

static char *
get_play_label (NphStepper *self, gboolean playing)
{
  return g_strdup (playing ? _ ("Pause (Alt+P)") : _ ("Play (Alt+P)"));
}

static char *
describe_position (NphStepper *self, double position, double length)
{
  return g_strdup_printf (_ ("Step %u of %u"), (guint) position, (guint) length);
}

static gboolean
shows_switches (NphStepper *self, gboolean wanted, const char *k_text)
{
  return wanted && k_text != NULL;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphStepper *self = NPH_STEPPER (object);
  const NphTraceSetup *setup = find_setup_with_k (self);

  switch (id)
    {
    case PROP_SWITCHES:
      g_value_set_boolean (value, self->has_switches);
      break;
    case PROP_ENTRY:
      g_value_set_boolean (value, self->has_entry);
      break;
    case PROP_PLAYING:
      g_value_set_boolean (value, self->timer != 0);
      break;
    case PROP_K_TEXT:
      g_value_take_string (value, setup != NULL ? g_strdup_printf ("k = 0x%08x", setup->k) : NULL);
      break;
    case PROP_CAN_REMOVE:
      g_value_set_boolean (value, can_remove (self));
      break;
    case PROP_COMPLAINT:
      g_value_set_string (value, self->complaint);
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_SWITCHES)
    NPH_STEPPER (object)->has_switches = g_value_get_boolean (value);
  else
    NPH_STEPPER (object)->has_entry = g_value_get_boolean (value);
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
  note_origin (self, FALSE);
  g_clear_object (&self->motion);
  g_clear_pointer (&self->history, g_ptr_array_unref);
  g_clear_pointer (&self->complaint, g_free);
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_STEPPER);
  nph_remove_children (self);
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
  G_OBJECT_CLASS (klass)->set_property = set_property;
  G_OBJECT_CLASS (klass)->get_property = get_property;
  props[PROP_SWITCHES] = g_param_spec_boolean ("switches", NULL, NULL, FALSE,
                                               G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
  props[PROP_ENTRY] =
      g_param_spec_boolean ("entry", NULL, NULL, FALSE, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
  props[PROP_PLAYING] = g_param_spec_boolean ("playing", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_K_TEXT] = g_param_spec_string ("k-text", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_CAN_REMOVE] = g_param_spec_boolean ("can-remove", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_COMPLAINT] = g_param_spec_string ("complaint", NULL, NULL, NULL, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, transport);
  gtk_widget_class_install_action (widget_class, "stepper.flip", "i", flip);
  gtk_widget_class_install_action (widget_class, "stepper.operate", "i", operate);
  gtk_widget_class_install_action (widget_class, "stepper.clear", NULL, clear);
  gtk_widget_class_install_action (widget_class, "stepper.undo", NULL, undo);
  gtk_widget_class_install_action (widget_class, "stepper.zoom-in", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "stepper.zoom-out", NULL, zoom);
  edited_signal = g_signal_new ("edited", NPH_TYPE_STEPPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);

  g_type_ensure (NPH_TYPE_STEPPER_SIDE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/learn/nph-stepper.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStepper, tables);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, switches);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, bit_box);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, controls);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, play);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, speed);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, entry);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, scrub);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, zoom);
  gtk_widget_class_bind_template_child (widget_class, NphStepper, complaint_label);
  gtk_widget_class_bind_template_callback (widget_class, on_zoom);
  gtk_widget_class_bind_template_callback (widget_class, on_enter);
  gtk_widget_class_bind_template_callback (widget_class, on_scrub);
  gtk_widget_class_bind_template_callback (widget_class, on_speed);
  gtk_widget_class_bind_template_callback (widget_class, get_play_icon);
  gtk_widget_class_bind_template_callback (widget_class, get_play_label);
  gtk_widget_class_bind_template_callback (widget_class, describe_position);
  gtk_widget_class_bind_template_callback (widget_class, shows_switches);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
}

static void
add_switch (NphStepper *self, int bit)
{
  g_autofree char *name = g_strdup_printf (_ ("Flip Bit %d of k"), bit);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child", gtk_label_new ("0"), "hexpand", TRUE, "tooltip-text",
                    name, "margin-start", bit % 8 == 7 && bit < N_BITS - 1 ? 6 : 0, NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "i", bit);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "stepper.flip");
  nph_set_accessible_label (button, name);
  gtk_box_append (GTK_BOX (self->bit_box), button);
  self->bits[bit] = button;
}

static void
nph_stepper_init (NphStepper *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->history = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_script_free);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "stepper.undo", FALSE);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "stepper.clear", FALSE);
  self->sides[0] = NPH_STEPPER_SIDE (gtk_widget_get_first_child (self->tables));
  self->sides[1] = NPH_STEPPER_SIDE (gtk_widget_get_last_child (self->tables));
  for (int bit = N_BITS - 1; bit >= 0; bit--)
    add_switch (self, bit);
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
}
