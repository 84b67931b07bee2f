# A stand-in that prints made-up times: SECONDS_OF_WORK, shared among the workers.
awk -v work="${SECONDS_OF_WORK:-2}" -v workers="$2" \
  'BEGIN { print "T=" work / workers, "F=" 0.5 * work / workers, "P=624 S=20 L=5.9 Q=2.5" }'
