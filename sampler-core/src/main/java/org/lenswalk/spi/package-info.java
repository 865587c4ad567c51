/** What a plugin implements and what it is given. Start at {@link Likelihood} or {@link Theory}. */
package org.lenswalk.spi;
