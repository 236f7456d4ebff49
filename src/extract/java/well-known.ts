const WELL_KNOWN =
  /^(?:java|javax|jakarta|lombok|kotlin|scala|edu\.umd\.cs|net\.jcip|ch\.qos|com\.(?:google\.(?:common|inject|errorprone|auto|gson)|fasterxml|codahale|newrelic|sun)|io\.(?:opentelemetry|micrometer|swagger|dropwizard|prometheus|github\.resilience4j)|org\.(?:springframework|slf4j|apache\.(?:commons|http|log4j|logging|shiro)|jetbrains|checkerframework|jspecify|eclipse|hibernate|testng|junit))\./;

/** Whether a canonical name is of a public library, which knows nothing of the user's code or of its frameworks. */
export const isWellKnown = (name: string): boolean => WELL_KNOWN.test(name);
