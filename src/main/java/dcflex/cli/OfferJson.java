package dcflex.cli;

import static dcflex.cli.SimulateCommand.orNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.internal.Clock;
import dcflex.operation.ContractPay;
import dcflex.operation.Promise;
import dcflex.operation.RollingTest;
import dcflex.operation.TrackRecord;

/** The answers of {@code dcflex offer} as JSON. */
final class OfferJson {
  private OfferJson() {}

  /** An offer that was searched for, with the amount to sign. */
  static ObjectNode of(Promise found) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("offer_next_period", found.nextPeriod().map(Promise::offer).orElse(null))
            .put("offer_next_period_kw", found.nextPeriod().map(Promise::kilowatts).orElse(null));
    json.setAll(fared(found));
    json.set("next_period", found.nextPeriod().map(OfferJson::fared).orElse(null));
    json.set("track_record", of(found.trackRecord()));
    return json.put("statement", found.toString());
  }

  static ObjectNode of(ContractPay best) {
    ObjectNode json = of(best.promise()).setAll(paid(best));
    best.nextPeriod()
        .ifPresent(signed -> json.withObjectProperty("next_period").setAll(paid(signed)));
    json.withObjectProperty("track_record")
        .put("pay_in_range", best.promise().trackRecord().payInRange());
    return json.put("statement", best + " " + best.promise().onThisWindow());
  }

  static ObjectNode of(RollingTest test, boolean underContract) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ObjectNode record = of(test.record());
    json.set(
        "track_record",
        underContract ? record.put("pay_in_range", test.record().payInRange()) : record);
    ArrayNode periods = json.putArray("periods");
    for (RollingTest.Trial trial : test.trials()) {
      periods
          .addObject()
          .put("start", trial.start().toString())
          .put("offer", trial.offer())
          .put("offer_held", trial.offer() > 0 ? Boolean.valueOf(trial.offerHeld()) : null)
          .put("offer_next_period", trial.toSign())
          .put("held", trial.toSign() > 0 ? Boolean.valueOf(trial.toSignHeld()) : null)
          .put("calls_met_share", orNull(trial.callsMet()))
          .put("late_work_share", orNull(trial.lateWork()));
    }
    return json.put("statement", test.toString());
  }

  private static ObjectNode of(TrackRecord record) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("trials", record.trials())
        .put("held", record.held())
        .put("kept_share", orNull(record.kept()));
  }

  private static ObjectNode fared(Promise promise) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("offer", promise.offer())
            .put("offer_kw", promise.kilowatts())
            .put("level_kw", orNull(promise.levelKw().orElse(Double.NaN)))
            .put("draws", promise.draws())
            .put("calls", promise.calls())
            .put("calls_met_share", orNull(promise.metShare()))
            .put("calls_met_share_bound", orNull(promise.metShareBound()))
            .put("calls_over_rebound_cap_share", orNull(promise.overReboundCapShare()))
            .put("late_work_share", orNull(promise.lateWorkShare()))
            .put("late_work_share_bound", orNull(promise.lateWorkBound()))
            .put("late_jobs", orNull(promise.lateJobs()))
            .put("longest_overrun_hours", Clock.hours(promise.longestOverrun()))
            .put("mean_delivered", promise.meanDelivered())
            .put("average_cost_usd_per_kwh", orNull(promise.averageCost()))
            .put("exact_cost_usd_per_kwh", orNull(promise.exactCost()))
            .put("energy_saved_share", orNull(promise.energySavedShare()));
    SimulateCommand.putMisses(json, promise.missedCalls());
    return json;
  }

  private static ObjectNode paid(ContractPay pay) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("revenue_usd_per_year", pay.revenue())
        .put("penalties_usd_per_year", pay.penalties())
        .put("delay_cost_usd_per_year", pay.delayCost())
        .put("net_usd_per_year", pay.net())
        .put("net_usd_per_year_p5", pay.netLow())
        .put("net_usd_per_year_p95", pay.netHigh())
        .put("do_nothing_usd_per_year", pay.doNothing())
        .put("break_even_usd_per_kw_year", orNull(pay.breakEven().usdPerKwYear()))
        .put("break_even_usd_per_kwh", orNull(pay.breakEven().usdPerKwh()))
        .put("penalty_chance", pay.penaltyChance());
  }
}
