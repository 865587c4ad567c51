/** A posterior made of plugins. Describe it with a {@link ModelSpec} and resolve it with {@link Model#build}. */
package org.lenswalk.model;
