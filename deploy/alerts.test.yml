# For promtool test rules. Each alert is quiet after 5 minutes of a healthy server, and fires later.
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'interlace_ready{job="town",instance="a"}', values: 1x9 0x30}
      - {series: 'interlace_ready{job="town",instance="b"}', values: 0x40}
    alert_rule_test:
      - {alertname: InterlaceNotPlanning, eval_time: 5m}
      - alertname: InterlaceNotPlanning
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: critical, job: town}
            exp_annotations:
              summary: No server of town plans. Each one's /health gives the cause.
  - interval: 1m
    input_series:
      - {series: 'interlace_ready{job="town",instance="a"}', values: 0x9 stale}
      - {series: 'up{job="town",instance="a"}', values: 1x9 0x30}
      - {series: 'up{job="other",instance="x"}', values: 0x40}
    alert_rule_test:
      - {alertname: InterlaceUnreachable, eval_time: 5m}
      - alertname: InterlaceUnreachable
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: critical, job: town, instance: a}
            exp_annotations:
              summary: a does not answer Prometheus.
  - interval: 1m
    input_series:
      - {series: 'interlace_danger_warnings_total', values: 0x22 1x10}
    alert_rule_test:
      - {alertname: InterlaceDanger, eval_time: 5m}
      - alertname: InterlaceDanger
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A vehicle has been warned that a collision may be unavoidable.
  - interval: 1m
    input_series:
      - {series: 'interlace_member_up{member="c"}', values: 1x9 0x30}
    alert_rule_test:
      - {alertname: InterlaceMemberDown, eval_time: 5m}
      - alertname: InterlaceMemberDown
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, member: c}
            exp_annotations:
              summary: The leader does not hear from member c.
  - interval: 1m
    input_series:
      - {series: 'interlace_member_lag_entries{member="c"}', values: 3x9 5000x30}
    alert_rule_test:
      - {alertname: InterlaceMemberBehind, eval_time: 5m}
      - alertname: InterlaceMemberBehind
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, member: c}
            exp_annotations:
              summary: Member c has not caught up, so it cannot take over.
  - interval: 1m
    input_series:
      - {series: 'interlace_takeovers_total{job="town"}', values: 1x9 2+1x30}
    alert_rule_test:
      - {alertname: InterlaceLeaderKeepsChanging, eval_time: 5m}
      - alertname: InterlaceLeaderKeepsChanging
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, job: town}
            exp_annotations:
              summary: The leader of town keeps changing. The members' logs say why.
  - interval: 1m
    input_series:
      - {series: 'interlace_queued_trips', values: 2x9 500x30}
    alert_rule_test:
      - {alertname: InterlacePlanningQueue, eval_time: 5m}
      - alertname: InterlacePlanningQueue
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Trips join faster than they are planned.
  - interval: 1m
    input_series:
      - {series: 'interlace_stopped_vehicles', values: 0x9 2x30}
    alert_rule_test:
      - {alertname: InterlaceVehiclesStopped, eval_time: 5m}
      - alertname: InterlaceVehiclesStopped
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Some vehicle has been stopped at every moment for ten minutes. See interlace admin blocked.
  - interval: 1m
    input_series:
      - {series: 'interlace_mean_delay_seconds', values: 5x9 90x30}
    alert_rule_test:
      - {alertname: InterlaceTrafficDelay, eval_time: 5m}
      - alertname: InterlaceTrafficDelay
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Trips take over a minute longer than on empty roads.
  - interval: 1m
    input_series:
      - {series: 'interlace_certificate_expiry_timestamp_seconds{instance="a"}', values: 605800x40}
    alert_rule_test:
      - {alertname: InterlaceCertificateExpiry, eval_time: 5m}
      - alertname: InterlaceCertificateExpiry
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: The certificate of a ends within a week.
  - interval: 1m
    input_series:
      - {series: 'interlace_draining', values: 0x9 1x130}
    alert_rule_test:
      - {alertname: InterlaceStillDraining, eval_time: 5m}
      - alertname: InterlaceStillDraining
        eval_time: 135m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The server has refused new trips for two hours.
