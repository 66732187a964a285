package dcflex.report;

import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.trace.DataCentre;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The order of a report: what to decide from comes first, and all else is folded below it. */
record ReportPage(
    Proposal proposal, ConnectionSection connection, Findings found, Provenance provenance) {

  /** What the page says first, as plain text. */
  String opening() {
    return Stream.concat(
            warnings(),
            Stream.of(recommendation().toString(), connection.summary(), assumptions().power()))
        .collect(Collectors.joining(" "));
  }

  private Stream<String> warnings() {
    return Stream.concat(
        found.centre().trace().leftOutWarning().stream(),
        proposal.operation().capacityWarning().stream());
  }

  private Recommendation recommendation() {
    return Recommendation.of(proposal, found.centre().length());
  }

  private Assumptions assumptions() {
    return new Assumptions(found, proposal.operation());
  }

  String html() {
    DataCentre centre = found.centre();
    ProposalSections sections = new ProposalSections(proposal);
    Page page = new Page("Grid flexibility of " + centre.label());
    warnings().forEach(page::warning);
    page.note(
        "%s, with the jobs of %s from %s."
            .formatted(
                Amounts.machine(centre),
                Words.of(centre.length()),
                Amounts.time(centre.start(), proposal.operation().zone())));
    Recommendation advice = recommendation();
    page.answer(advice.headline(), advice.reasons());
    sections.addContracts(page);
    page.note(assumptions().power());
    sections.addTerms(page);
    sections.addMisses(page);
    sections.addCall(page);
    connection.addTo(page);
    return page.heading("Details")
        .folded("The statistics", sections::addStatistics)
        .folded("Assumptions", inside -> inside.topics(assumptions().rows()))
        .folded(
            "The paper's model, for reference",
            inside -> new PaperSections(found).addTo(inside, proposal))
        .folded(
            "What this page was computed from",
            inside -> inside.code(Provenance.NAME, provenance.json().toPrettyString()))
        .note("Written by dcflex " + Provenance.VERSION + ".")
        .html();
  }
}
