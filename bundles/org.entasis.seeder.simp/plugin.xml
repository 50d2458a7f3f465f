<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.seeder.seeders">
    <seeder id="simp" rank="1" step="topology" name="Penalised density (SIMP)"
        class="org.entasis.seeder.simp.internal.DensitySeeder"/>
  </extension>
</plugin>
