"""Where the modules and names of earlier releases are now. See :mod:`pipeflow_nb.aliases`."""

MODULES = {
    ("pipeflow_grading.engine.runner", "pipeflow_grading.sandbox.runner"): (
        "pool messages driver cluster watch processes job local"
    ),
    ("pipeflow_grading.engine", "pipeflow_grading.sandbox"): "runner worker confine limits scratch",
    ("pipeflow_grading.engine.worker", "pipeflow_grading.sandbox.worker"): (
        "warm outputs cells guard shell paper __main__ server snapshot"
    ),
    ("pipeflow_grading.engine.confine", "pipeflow_grading.sandbox.confine"): (
        "paths process files calls"
    ),
    ("pipeflow_grading", "pipeflow_grading.assignment"): "worked release solutions",
    ("pipeflow_grading.worked", "pipeflow_grading.bank"): "algebra_faults",
    ("pipeflow_grading.worked", "pipeflow_grading.assignment.worked"): (
        "numeric algebra algebra_code code typeset"
    ),
    ("pipeflow_grading", "pipeflow_grading.base"): "errors storage resources",
    ("pipeflow_grading", "pipeflow_book"): "contents book=site",
    ("pipeflow_grading", "pipeflow_grading.bank"): "placement",
    ("pipeflow_grading", "pipeflow_grading.marking"): "key mark stock",
    ("pipeflow_grading", "pipeflow_grading.cli"): "simulate=sample_papers",
    ("pipeflow_grading.bank", "pipeflow_grading.cli"): "browsing",
    ("pipeflow_grading.course", "pipeflow_grading.cli"): "create=new_course demo_folder",
    ("pipeflow_grading.course", "pipeflow_grading.engine"): "results",
    ("pipeflow_grading.engine", "pipeflow_grading.engine"): (
        "setting=context classroom=nbgrader_course ledger=gradebook_rows marking=scoring"
    ),
    ("pipeflow_grading.engine.paper", "pipeflow_grading.engine.paper"): "reading=parsing",
    ("pipeflow_grading.book", "pipeflow_book.site"): (
        "assets lookup markup reading=blocks site=pages slides"
    ),
    ("pipeflow_grading.book", "pipeflow_grading.cli"): "chapters working_copy",
    ("pipeflow_grading.lms", "pipeflow_grading.lms"): "table=spreadsheet",
}
NAMES = {
    ("pipeflow_grading.sandbox.runner.job", "pipeflow_grading.sandbox.runner.job"): (
        "Step=CodeCell Result=JobResult Setup=SandboxOptions Ran=CellResult"
    ),
    ("pipeflow_grading.sandbox.runner.cluster", "pipeflow_grading.sandbox.runner.cluster"): (
        "Cluster=DaskRunner"
    ),
    ("pipeflow_grading.sandbox.runner.local", "pipeflow_grading.sandbox.runner.local"): (
        "Local=LocalRunner"
    ),
    ("pipeflow_grading.lms.spreadsheet", "pipeflow_grading.lms.spreadsheet"): (
        "Table=Spreadsheet Reading=ReadOptions TextTable=CsvFile"
    ),
    ("pipeflow_book.site.lookup", "pipeflow_book.site.lookup"): "Entry=SourceItem",
    ("pipeflow_grading.engine.writer", "pipeflow_grading.engine.writer"): "Entry=GradedPaper",
    ("pipeflow_grading.lms.archive", "pipeflow_grading.lms.archive"): "Entry=ArchiveFile",
    ("pipeflow_grading.lms.choose", "pipeflow_grading.lms.choose"): "Choice=Selection",
    ("pipeflow_grading.assignment.worked.numeric", "pipeflow_grading.assignment.worked.numeric"): (
        "Solution=WorkedSolution"
    ),
    ("pipeflow_grading.course.values", "pipeflow_grading.course.values"): "Section=TomlTable",
    ("pipeflow_grading.engine.notes", "pipeflow_grading.engine.notes"): "Record=GradingRecord",
    ("pipeflow_grading.assignment.record", "pipeflow_grading.assignment.record"): (
        "Record=ReleaseRecord Released=ReleasedProblem"
    ),
    ("pipeflow_grading.engine.results", "pipeflow_grading.engine.results"): "Paper=Standing",
    ("pipeflow_grading.engine.paper.files", "pipeflow_grading.engine.paper.files"): (
        "Listing=FileListing"
    ),
    ("pipeflow_grading.lms.roster", "pipeflow_grading.lms.roster"): "Listing=ClassList",
    ("pipeflow_book.site.blocks", "pipeflow_book.site.blocks"): "Formula=BoxedResult",
    ("pipeflow_grading.pages.clusters", "pipeflow_grading.pages.clusters"): "Cluster=SharedAnswer",
    ("pipeflow_grading.lms.filing", "pipeflow_grading.lms.filing"): "Cabinet=Submissions",
    ("pipeflow_grading.engine.planning", "pipeflow_grading.engine.planning"): (
        "Sitting=ExecutedPaper"
    ),
    ("pipeflow_grading.engine.context", "pipeflow_grading.engine.context"): (
        "Setting=GradingContext"
    ),
    ("pipeflow_grading.cli.browsing", "pipeflow_grading.cli.browsing"): "Shelf=Catalogue",
    ("pipeflow_grading.engine.nbgrader_course", "pipeflow_grading.engine.nbgrader_course"): (
        "Classroom=NbgraderCourse"
    ),
    ("pipeflow_grading.engine.gradebook_rows", "pipeflow_grading.engine.gradebook_rows"): (
        "Ledger=GradebookRows"
    ),
    ("pipeflow_grading.engine.scoring", "pipeflow_grading.engine.scoring"): (
        "Marker=Scorer Marks=PaperScores"
    ),
    ("pipeflow_grading.pages.answers", "pipeflow_grading.pages.answers"): "Script=PaperAnswers",
    ("pipeflow_grading.lms.sources", "pipeflow_grading.lms.sources"): "Sorter=DownloadNames",
    ("pipeflow_grading.lms.collect", "pipeflow_grading.lms.collect"): "Stray=UnusedFile",
    ("pipeflow_grading.sandbox.worker.snapshot", "pipeflow_grading.sandbox.worker.snapshot"): (
        "Copy=DictCopy"
    ),
    ("pipeflow_book.site.pages", "pipeflow_grading.cli.book_folder"): "build_book RECORD render",
    ("pipeflow_grading.engine", "pipeflow_grading.engine.notes"): "is_from_bank",
    ("pipeflow_grading", "pipeflow_grading.bank.loading"): "load_bank",
    ("pipeflow_grading.assignment.worked.algebra", "pipeflow_grading.bank.algebra_faults"): (
        "faults"
    ),
}
