from prometheus_client.parser import text_string_to_metric_families


def readings(text):
    """Like {"outbox_waiting": 2, "job_failures_total sweep": 0}."""
    return {
        " ".join([sample.name.removeprefix("duecourse_"), *sample.labels.values()]): sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
    }
