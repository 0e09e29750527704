# Alert rules for Prometheus. Scrape every member of one group, or one lone server, under a job of its own.
groups:
  - name: interlace
    rules:
      - alert: InterlaceNotPlanning
        expr: sum by (job) (interlace_ready) == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: No server of {{ $labels.job }} plans. Each one's /health gives the cause.
      - alert: InterlaceUnreachable
        expr: up == 0 and on (job, instance) last_over_time(interlace_ready[1d]) >= 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer Prometheus."
      - alert: InterlaceDanger
        expr: increase(interlace_danger_warnings_total[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: A vehicle has been warned that a collision may be unavoidable.
      - alert: InterlaceMemberDown
        expr: interlace_member_up == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: The leader does not hear from member {{ $labels.member }}.
      - alert: InterlaceMemberBehind
        expr: interlace_member_joining == 1 or interlace_member_lag_entries > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Member {{ $labels.member }} has not caught up, so it cannot take over.
      - alert: InterlaceLeaderKeepsChanging
        expr: sum by (job) (increase(interlace_takeovers_total[15m])) > 3
        labels: {severity: warning}
        annotations:
          summary: The leader of {{ $labels.job }} keeps changing. The members' logs say why.
      - alert: InterlaceStillDraining
        expr: interlace_draining == 1
        for: 2h
        labels: {severity: warning}
        annotations:
          summary: The server has refused new trips for two hours.
      - alert: InterlacePlanningQueue
        expr: interlace_queued_trips > 100
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: Trips join faster than they are planned.
      - alert: InterlaceVehiclesStopped
        expr: interlace_stopped_vehicles > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Some vehicle has been stopped at every moment for ten minutes. See interlace admin blocked.
      - alert: InterlaceTrafficDelay
        expr: interlace_mean_delay_seconds > 60
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Trips take over a minute longer than on empty roads.
      - alert: InterlaceCertificateExpiry
        expr: interlace_certificate_expiry_timestamp_seconds - time() < 7 * 86400
        labels: {severity: warning}
        annotations:
          summary: The certificate of {{ $labels.instance }} ends within a week.
