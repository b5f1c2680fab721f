# Tables first, the verdict after: Snakemake deletes the outputs of a job that fails.


rule report:
    input:
        SWEEP.report_input,
    output:
        runs=report(f"{RESULTS}/runs.csv", category="Overview"),
        page=report(f"{RESULTS}/report.html", category="Overview"),
        summary=report(f"{RESULTS}/summary.txt", category="Overview"),
        tables=report(directory(f"{RESULTS}/tables"), patterns=["{table}.csv"], category="Tables"),
        plots=report(directory(f"{RESULTS}/plots"), patterns=["{plot}.svg"], category="Plots"),
        checks=f"{RESULTS}/checks.txt",
        stamp=touch(f"{SWEEP.stamp}.reported"),
    log:
        f"{RESULTS}/logs/report.log",
    localrule: True
    conda:
        ENVIRONMENT
    message:
        "Writing the tables, the plots and the report"
    shell:
        'exec "$WC2CLUB_PYTHON" -P -m wc2club report "$WC2CLUB_SWEEP" --no-fail >{log:q} 2>&1'


rule check:
    input:
        checks=rules.report.output.checks,
        reported=[rules.report.output.stamp, rules.report.output.runs, rules.report.output.page],
        folders=[rules.report.output.tables, rules.report.output.plots],
    output:
        stamp=f"{SWEEP.stamp}.passed",
    log:
        f"{RESULTS}/logs/check.log",
    localrule: True
    conda:
        ENVIRONMENT
    message:
        "Reading the verdict of the cross-checks"
    shell:
        'exec "$WC2CLUB_PYTHON" -P -m wc2club.rules check {output.stamp:q} >{log:q} 2>&1'
